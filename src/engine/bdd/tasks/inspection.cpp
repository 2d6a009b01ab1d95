#include "engine/bdd/search/explorer.h"
#include "engine/bdd/search/state_count.h"
#include "engine/bdd/tasks/tasks.h"
#include "logic/bdd/manager.h"
#include "model/passes/reductions.h"

namespace fsmv {

void inspect(const Model& original, const Listener& listener) {
    std::vector<std::pair<Expr, Expr>> definitions;
    const Model model = inlineDetermined(freezeUnchanging(original), definitions);
    const Layout layout({model.variables, model.assignments, model.constraints});
    Encoder encoder(layout);
    System system = encodeSystem(model, layout, encoder);
    Explorer explorer(system, 1);
    expectLongSearch();
    while (!explorer.isComplete()) explorer.step();
    const Bdd& reached = explorer.reached();

    Bdd inputs = Bdd::constant(true);
    for (const Variable& variable : model.variables) {
        if (variable.role == Role::Input) inputs &= encoder.domain(variable.ref);
    }
    for (std::size_t index = 0; index < model.specs.size(); ++index) {
        const Spec& invariant = model.specs[index];
        const Bdd bad = !encoder.condition(invariant.formula);
        const bool needsStep =
            invariant.formula.has(ReadsNext) || (invariant.onSteps && !system.alwaysContinues);
        // A step back from all states is small, where one from the reachable states is as large as they are.
        const Bdd failing = layout.variantsIn(
            reached, needsStep ? system.relation.preimage(system.invariant, bad) : bad & inputs);
        listener.onOutcome(index, isFalse(failing) ? Outcome(Proved{}) : Refuted{layout.diagramOf(failing)});
    }

    StateCount count;
    for (const Bdd& bit : stateCountOf(reached, system, encoder))
        count.bits.push_back(layout.conditionOf(bit));
    listener.onFindings(count);
}

}  // namespace fsmv
