#include "verify/validation.h"

#include <algorithm>

#include "compose/shields.h"
#include "model/terms/build.h"
#include "rewrite/main_text.h"
#include "variants/conditions.h"
#include "variants/description.h"
#include "variants/feature_models/bound_model.h"
#include "variants/values.h"

namespace fsmv {
namespace {

/// The condition may end up in emitted files.
Expr withoutBits(Expr condition, const Family& family) {
    if (family.parameters.empty() || condition.isConstant()) return condition;
    const FeatureModel none;
    const BoundModel bound(none, family, {});
    return conditionFor(bound.space(), variantsWhere(bound.space(), condition));
}

}  // namespace

Validation::Validation(const Family& family, Engine& builtin, JobRunner& runner)
    : builtin_(builtin), runner_(runner), suspects_(suspectsIn(family)) {
    if (suspects_.circumstances.empty()) return;
    const FaultFindings found = search(suspects_, truth(false));
    for (std::size_t suspect = 0; suspect < found.faulty.size(); ++suspect) {
        const Circumstances& circumstances = suspects_.circumstances.at(suspect);
        const Expr faulty = withoutBits(found.faulty[suspect], family);
        const Expr excluded =
            anyOf({faulty, allOf({found.faultyElsewhere.at(suspect), negation(circumstances.assumed)})});
        if (excluded.is(Op::False)) continue;
        faults_.push_back({suspect, faulty, excluded});
        if (faulty.is(Op::True) && circumstances.presence.is(Op::True)) explain(faults_.back(), truth(true));
    }
}

FaultFindings Validation::search(Suspects suspects, Expr selected) {
    FaultFindings findings;
    Listener listener;
    listener.onFindings = [&](const Findings& found) { findings = std::get<FaultFindings>(found); };
    listener.onEnd = [this](const JobEnd& end) { end_ = end; };
    builtin_.submit({ValidateTask{selected, std::move(suspects.circumstances)}, std::move(suspects.model)},
                    std::move(listener));
    runner_.run();
    if (end_.cause == JobEnd::Cause::Failed) throw EngineFailure(end_.detail);
    return findings;
}

// The engine throws the error. If a limit stops it first, `end` says so.
void Validation::explain(const Fault& fault, Expr selected) {
    const Model& all = suspects_.model;
    Model one{all.variables};
    if (fault.suspect < all.assignments.size()) {
        one.assignments.push_back(all.assignments[fault.suspect]);
    } else {
        one.constraints.push_back(all.constraints.at(fault.suspect - all.assignments.size()));
    }
    search({std::move(one), {suspects_.circumstances[fault.suspect]}}, selected);
    if (end_.cause == JobEnd::Cause::Finished)
        throw EngineFailure("the built-in engine lost a fault that it had found");
}

Composition Validation::shielded(Composition composition) const {
    Exprs conditions;
    for (const Fault& fault : faults_) {
        if (std::ranges::count(conditions, fault.excluded) == 0) conditions.push_back(fault.excluded);
    }
    const Exprs names = definedInMain(
        conditions, "excluded",
        "Where a case would fail or a value leave its range. No variant to check depends on that.",
        composition);
    const Model& model = suspects_.model;
    std::vector<Shield> shields;
    for (const auto& [suspect, configurations, excluded] : faults_) {
        Shield& shield =
            shields.emplace_back(Shield{names[std::ranges::find(conditions, excluded) - conditions.begin()]});
        if (suspect < model.assignments.size()) {
            shield.target = describeTarget(model.assignments[suspect]);
        } else {
            shield.where = model.constraints[suspect - model.assignments.size()].where;
        }
    }
    return withShields(std::move(composition), shields);
}

void Validation::refuseFaultsIn(const ProductLine& line) {
    const FeatureSpace& space = line.space;
    for (const Fault& fault : faults_) {
        const Expr counts = allOf({fault.configurations, suspects_.circumstances[fault.suspect].presence});
        const VariantSet faulty = line.variants & variantsWhere(space, counts);
        if (faulty.empty()) continue;
        const Variant example = space.smallest(faulty);
        Exprs literals;
        for (const Variable& variable : suspects_.model.variables) {
            if (variable.role == Role::Feature)
                literals.push_back(isMember(variable.ref, valueIn(space, example, variable.ref)));
        }
        return explain(fault, allOf(literals));
    }
}

}  // namespace fsmv
