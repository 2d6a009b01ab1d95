#include "model/passes/compassion.h"

#include <algorithm>

#include "model/terms/build.h"

namespace fsmv {

bool compassionMisleadsNuSmv(const Model& model) {
    const auto isFairnessOnInputs = [](const Constraint& constraint) {
        return isAnyOf(constraint.section, Section::Justice, Section::Compassion) &&
               (constraint.condition.has(ReadsInput) ||
                (constraint.response && constraint.response.has(ReadsInput)));
    };
    return model.has(Section::Compassion) &&
           std::ranges::count(model.specs, Section::LtlSpec, &Spec::kind) > 0 &&
           std::ranges::any_of(model.constraints, isFairnessOnInputs);
}

Model withCompassionAsPremises(Model model) {
    const auto recurs = [](Expr condition) { return typed(Op::G, {typed(Op::F, {condition})}); };
    for (Spec& spec : model.specs) {
        for (const auto& [section, premise, response, where] : model.constraints) {
            if (section == Section::Compassion && spec.kind == Section::LtlSpec)
                spec.formula = implies(implies(recurs(premise), recurs(response)), spec.formula);
        }
    }
    std::erase_if(model.constraints,
                  [](const Constraint& constraint) { return constraint.section == Section::Compassion; });
    return model;
}

}  // namespace fsmv
