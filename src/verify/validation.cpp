#include "verify/validation.h"

#include <algorithm>

#include "compose/shields.h"
#include "model/assignments.h"
#include "rewrite/main_text.h"
#include "variants/conditions.h"
#include "variants/description.h"

namespace fsmv {

Validation::Validation(const Family& family, Engine& builtin, JobRunner& runner)
    : builtin_(builtin), runner_(runner), suspects_(suspectsIn(family)) {
    if (suspects_.presences.empty()) return;
    const Exprs faulty = search(suspects_.model, truth(false)).faulty;
    for (std::size_t suspect = 0; suspect < faulty.size(); ++suspect) {
        if (faulty[suspect].is(Op::False)) continue;
        faults_.push_back({suspect, faulty[suspect]});
        if (faulty[suspect].is(Op::True) && suspects_.presences.at(suspect).is(Op::True))
            explain(faults_.back(), truth(true));
    }
}

Findings Validation::search(Model suspects, Expr selected) {
    Findings findings;
    Listener listener;
    listener.onFindings = [&](const Findings& found) { findings = found; };
    listener.onEnd = [this](const JobEnd& end) { end_ = end; };
    builtin_.submit({.task = Task::Validate, .model = std::move(suspects), .selected = selected},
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
    search(std::move(one), selected);
    if (end_.cause == JobEnd::Cause::Finished)
        throw EngineFailure("the built-in engine lost a fault that it had found");
}

Composition Validation::shielded(Composition composition) const {
    Exprs conditions;
    for (const Fault& fault : faults_) {
        if (std::ranges::count(conditions, fault.configurations) == 0)
            conditions.push_back(fault.configurations);
    }
    const Exprs names = definedInMain(
        conditions, "excluded",
        "Where a case would fail or a value leave its range. No variant to check depends on that.",
        composition);
    const Model& model = suspects_.model;
    std::vector<Shield> shields;
    for (const auto& [suspect, configurations] : faults_) {
        Shield& shield = shields.emplace_back(
            Shield{names[std::ranges::find(conditions, configurations) - conditions.begin()]});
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
        const Expr counts = allOf({fault.configurations, suspects_.presences[fault.suspect]});
        const VariantSet faulty = line.variants & variantsWhere(space, counts);
        if (faulty.empty()) continue;
        const VariantSet example = space.only(space.smallest(faulty));
        return explain(
            fault,
            conditionFor(space, space.forgetting(example, space.allExcept(featuresIn(suspects_.model)))));
    }
}

}  // namespace fsmv
