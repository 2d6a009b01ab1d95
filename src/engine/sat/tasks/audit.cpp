#include <algorithm>

#include "engine/sat/encoding/circuit.h"
#include "engine/sat/tasks/tasks.h"
#include "engine/sat/tasks/violations.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"

namespace fsmv {
namespace {

/// The features that no gate of the model's behaviour reads.
Exprs idleFeatures(const Model& model) {
    const auto isFeature = [](const Variable& variable) { return variable.role == Role::Feature; };
    if (std::ranges::none_of(model.variables, isFeature)) return {};
    Circuit circuit(withFunctionalSteps(model));
    const Problem paths = circuit.paths();
    Gates roots{paths.initial, paths.step};
    for (const Latch& latch : paths.latches) {
        if (latch.next != latch.now || latch.initially) roots.push_back(latch.next);
    }
    for (const auto& [section, condition, response, where] : model.constraints) {
        if (isFairness(section))
            roots.insert(roots.end(),
                         {circuit.condition(condition), circuit.condition(response ? response : condition)});
    }
    const Gates read = coneOf(roots);
    Exprs idle;
    for (const Variable& variable : model.variables) {
        const auto isRead = [&read](Gate leaf) { return std::ranges::binary_search(read, leaf); };
        if (isFeature(variable) && std::ranges::none_of(circuit.storageOf(variable.ref), isRead))
            idle.push_back(variable.ref);
    }
    return idle;
}

/// The selected variants in which a specification of this kind that is plainly false holds.
Expr vacuousFor(Section kind, Model model, Expr selected) {
    model.specs = {{.name = {}, .kind = kind, .formula = truth(false)}};
    model.constraints.push_back({Section::Invar, selected});
    return allOf({selected, negation(startSearch({coneOfInfluence(model)})(SIZE_MAX).value())});
}

}  // namespace

void auditBySat(const Model& model, const AuditTask& task, const Listener& listener) {
    AuditFindings findings;
    if (task.isThorough()) findings.idleFeatures = idleFeatures(model);
    findings.withoutInitialState = vacuousFor(Section::InvarSpec, model, task.selected);
    if (model.alwaysContinues())
        findings.withDeadEnd = findings.withoutJustPath = findings.withoutFairPath = truth(false);
    listener.onFindings(findings);
    if (model.alwaysContinues() || task.isThorough()) return;
    findings.withoutJustPath = vacuousFor(Section::CtlSpec, model, task.selected);
    listener.onFindings(findings);
    findings.withoutFairPath = model.has(Section::Compassion)
                                   ? vacuousFor(Section::LtlSpec, model, task.selected)
                                   : findings.withoutJustPath;
    listener.onFindings(findings);
}

}  // namespace fsmv
