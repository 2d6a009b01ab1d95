#include "engine/fault_finder.h"
#include "engine/sat/encoding/features.h"
#include "engine/sat/tasks/tasks.h"
#include "logic/sat/solver.h"

namespace fsmv {
namespace {

class GateStates {
public:
    using Bit = Gate;
    /// The leaves that are true, in ascending order.
    using State = Gates;

    explicit GateStates(const Model& model) : circuit_(Model{model.variables}), features_(model, circuit_) {
        for (const Variable& variable : model.variables) {
            if (variable.role != Role::Feature) continue;
            for (const Gate leaf : circuit_.storageOf(variable.ref)) frozen_.push_back({leaf, leaf});
        }
    }

    Gate condition(Expr expr, bool later = false) { return circuit_.condition(expr, later); }
    Gate domain(Expr variable, bool later) { return circuit_.domain(variable, later); }

    std::optional<State> memberOf(Gate states) {
        if (isFalse(states) || !solver_.solve(std::span(&states, 1))) return std::nullopt;
        State state = coneOf(std::span(&states, 1));
        std::erase_if(state, [this](Gate gate) { return gate.isAnd() || !solver_.valueOf(gate); });
        return state;
    }

    static bool holdsIn(Gate states, const State& state) {
        const Gates cone = coneOf(std::span(&states, 1));
        GateValues<Truth> values(cone);
        for (const Gate gate : cone) values.set(gate, {std::ranges::binary_search(state, gate)});
        values.evaluate(cone);
        return values[states].value;
    }

    Expr valueIn(const State& state, Expr variable, bool later) {
        return circuit_.valueIn([&](Gate bit) { return holdsIn(bit, state); }, variable, later);
    }

    bool bearsOn(Gate fault, const State& /*state*/, const Variable& variable, bool later) {
        const Gates read = coneOf(std::span(&fault, 1));
        return std::ranges::any_of(coneOf(circuit_.bitsOf(variable.ref, later)),
                                   [&](Gate gate) { return std::ranges::binary_search(read, gate); });
    }

    Expr variantsIn(Gate states) {
        const Problem problem{.latches = frozen_, .bad = states};
        Bdd found;
        while (const std::optional<State> state = memberOf(states - features_.gateOf(found)))
            found |= features_.variantsFailingOn({*state}, problem);
        return features_.conditionOf(found);
    }

private:
    Circuit circuit_;
    FeatureLeaves features_;
    std::vector<Latch> frozen_;
    Solver solver_{Solver::Use::FewHardQuestions};
};

}  // namespace

FaultFindings findFaultsBySat(const Model& model, const ValidateTask& task) {
    GateStates states(model);
    return FaultFinder(model, task, states).findAll();
}

}  // namespace fsmv
