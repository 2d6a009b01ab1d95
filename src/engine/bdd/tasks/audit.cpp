#include <algorithm>

#include "engine/bdd/search/evaluator.h"
#include "engine/bdd/tasks/tasks.h"
#include "engine/bdd/traces/conflicts.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"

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
        const std::vector<int> support = encoder.condition(condition).support();
        for (const Expr variable : read) {
            if (idle.contains(variable) &&
                std::ranges::find_first_of(support, layout.field(variable).bits) != support.end())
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

/// What is in the cone of the constraints, and all features.
Model partThatCanStop(const Model& model) {
    Model cone = coneOfInfluence(model);
    std::erase_if(cone.variables, [](const Variable& variable) { return variable.role == Role::Feature; });
    std::ranges::copy_if(model.variables, std::back_inserter(cone.variables),
                         [](const Variable& variable) { return variable.role == Role::Feature; });
    return cone;
}

class Auditor {
public:
    Auditor(const Model& model, const AuditTask& task, const Listener& listener)
        : original_(model),
          task_(task),
          listener_(listener),
          model_(freezeUnchanging(model)),
          layout_(model_, static_cast<int>(std::ranges::count(model_.constraints, Section::Compassion,
                                                              &Constraint::section))),
          encoder_(layout_) {}

    void run() {
        const bool isThorough = task_.isThorough();
        if (isThorough) findings_.idleFeatures = idleFeatures(model_, layout_, encoder_);
        listener_.onFindings(findings_);

        Bdd selected = encoder_.condition(task_.selected);
        for (const Variable& variable : model_.variables) {
            if (variable.role == Role::Feature) selected &= encoder_.domain(variable.ref);
        }
        System system = encodeSystem(coneOfInfluence(model_), layout_, encoder_);
        encoder_.forget();
        const Bdd starting = selected & layout_.variantsIn(system.initial);
        system.initial &= selected;
        findings_.withoutInitialState = layout_.conditionOf(selected - starting);
        if (system.alwaysContinues)
            findings_.withDeadEnd = findings_.withoutJustPath = findings_.withoutFairPath = truth(false);
        listener_.onFindings(findings_);
        if (isThorough && starting != selected) {
            findings_.atStart =
                conflictAtStart(partThatCanStop(original_), layout_, encoder_, selected - starting);
            listener_.onFindings(findings_);
        }
        if (system.alwaysContinues) return;

        Explorer explorer(system, rowOf(Tactic::Balanced).forwardShare);
        Evaluator branching(system, encoder_, explorer, Evaluator::Compassion::Ignored);
        const bool hasFairness = !system.justice.empty() || !system.compassion.empty();
        const Bdd mayStop = isThorough ? findDeadEnds(system, branching, starting) : starting;
        const auto withoutPath = [&](Evaluator& evaluator) {
            if (isFalse(mayStop) && !hasFairness) return truth(false);
            return layout_.conditionOf(starting - layout_.variantsIn(system.initial, evaluator.fairStates()));
        };
        findings_.withoutJustPath = withoutPath(branching);
        if (system.compassion.empty()) findings_.withoutFairPath = findings_.withoutJustPath;
        listener_.onFindings(findings_);
        if (system.compassion.empty()) return;
        Evaluator linear(system, encoder_, explorer, Evaluator::Compassion::Respected);
        findings_.withoutFairPath = withoutPath(linear);
        listener_.onFindings(findings_);
    }

private:
    /// Returns the variants that can reach one.
    Bdd findDeadEnds(System& system, Evaluator& evaluator, const Bdd& starting) {
        Bdd deadEnds = !system.relation.preimage(system.invariant);
        for (const Variable& variable : model_.variables) {
            if (variable.role != Role::Input) deadEnds &= encoder_.domain(variable.ref);
        }
        Bdd stuck = evaluator.variantsReaching(deadEnds, starting, [](const Bdd&) {});
        findings_.withDeadEnd = layout_.conditionOf(stuck);
        listener_.onFindings(findings_);
        if (isFalse(stuck)) return stuck;
        findings_.atDeadEnd =
            conflictAtDeadEnd(partThatCanStop(original_), system, encoder_, stuck, deadEnds);
        listener_.onFindings(findings_);
        return stuck;
    }

    const Model& original_;
    const AuditTask& task_;
    const Listener& listener_;
    Model model_;
    Layout layout_;
    Encoder encoder_;
    AuditFindings findings_;
};

}  // namespace

void audit(const Model& model, const AuditTask& task, const Listener& listener) {
    Auditor(model, task, listener).run();
}

}  // namespace fsmv
