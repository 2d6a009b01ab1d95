#include "engine/bdd/encoding/states.h"
#include "engine/bdd/tasks/tasks.h"
#include "engine/fault_finder.h"

namespace fsmv {
namespace {

class BddStates : public Encoder {
public:
    using Bit = Bdd;
    using State = Valuation;

    explicit BddStates(const Layout& layout) : Encoder(layout), layout_(layout) {}

    [[nodiscard]] std::optional<State> memberOf(const Bdd& states) const {
        return isFalse(states) ? std::nullopt : std::optional(pick(states, Valuation(layout_.size())));
    }
    [[nodiscard]] static bool holdsIn(const Bdd& states, const State& state) {
        return fsmv::holdsIn(states, state);
    }
    [[nodiscard]] Expr variantsIn(const Bdd& states) const {
        return layout_.conditionOf(layout_.variantsIn(states));
    }

    /// Whether the way of `state` through `fault` asks for the variable.
    [[nodiscard]] bool bearsOn(Bdd fault, const State& state, const Variable& variable, bool later) const {
        const std::vector<int>& bits = layout_.field(variable.ref).bits;
        for (; !isTrue(fault); fault = fault.child(state[fault.topVariable()])) {
            if (std::ranges::count(bits, fault.topVariable() - (later ? 1 : 0)) > 0) return true;
        }
        return false;
    }

private:
    const Layout& layout_;
};

}  // namespace

FaultFindings findFaults(const Model& model, const ValidateTask& task) {
    // The circumstances are part of each question, so they have a say in the order.
    Model whole = model;
    for (const Circumstances& each : task.circumstances) {
        for (const Expr condition : {each.assumed, each.required}) {
            if (condition) whole.constraints.push_back({Section::Trans, condition});
        }
    }
    const Layout layout(whole);
    BddStates states(layout);
    return FaultFinder(model, task, states).findAll();
}

}  // namespace fsmv
