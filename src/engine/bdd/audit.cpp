#include "engine/bdd/audit.h"

#include <algorithm>

#include "engine/bdd/evaluator.h"
#include "engine/reductions.h"
#include "model/build.h"
#include "model/cone.h"

namespace fsmv {
namespace {

/// The features on which no assignment or constraint depends, other than those that select the variants.
Exprs idleFeatures(const Model& model, const Layout& layout, Encoder& encoder) {
    ExprSet idle;
    for (const Variable& variable : model.variables) {
        if (variable.role == Role::Feature) idle.insert(variable.ref);
    }
    const auto inspect = [&](Expr condition) {
        if (!condition || !condition.has(ReadsFeature)) return;
        const Exprs read = variablesIn(condition);
        if (std::ranges::none_of(read, [&](Expr variable) { return idle.contains(variable); })) return;
        const std::vector<int> support = supportOf(encoder.condition(condition));
        for (const Expr variable : read) {
            if (idle.contains(variable) &&
                std::ranges::count(support, layout.field(variable).bits.front()) > 0)
                idle.erase(variable);
        }
    };
    for (const Assignment& assignment : model.assignments) inspect(conditionOf(assignment));
    for (const Constraint& constraint : model.constraints) {
        inspect(constraint.condition);
        inspect(constraint.response);
    }
    return {idle.begin(), idle.end()};
}

}  // namespace

void audit(const Job& job, const Listener& listener) {
    const Model model = freezeUnchanging(job.model);
    const Layout layout(
        job, model,
        static_cast<int>(std::ranges::count(model.constraints, Section::Compassion, &Constraint::section)));
    Encoder encoder(layout);
    Findings findings{.idleFeatures = idleFeatures(model, layout, encoder)};
    listener.onFindings(findings);

    System system = encodeSystem(coneOfInfluence(model), layout, encoder);
    encoder.forget();
    const bdd starting = layout.variantsIn(system.initial);
    findings.withoutInitialState = layout.conditionOf(!starting);
    if (system.alwaysContinues) findings.withDeadEnd = findings.withoutFairPath = truth(false);
    listener.onFindings(findings);
    if (system.alwaysContinues) return;

    Explorer explorer(system, Bias::Balanced);
    Evaluator evaluator(system, encoder, explorer, true);
    bdd deadEnds = !system.relation.preimage(system.invariant);
    for (const Variable& variable : model.variables) {
        if (variable.role != Role::Input) deadEnds &= encoder.domain(variable.ref);
    }
    const bdd stuck = evaluator.variantsReaching(deadEnds, starting, [](const bdd&) {});
    findings.withDeadEnd = layout.conditionOf(stuck);
    listener.onFindings(findings);

    const bool allPathsAreFair = isFalse(stuck) && system.justice.empty() && system.compassion.empty();
    findings.withoutFairPath = layout.conditionOf(
        allPathsAreFair ? bdd_false() : starting - layout.variantsIn(system.initial, evaluator.fairStates()));
    listener.onFindings(findings);
}

}  // namespace fsmv
