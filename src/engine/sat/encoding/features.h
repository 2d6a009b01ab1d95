// Sets of variants within the SAT engine. They are BDDs over the features alone.
#pragma once

#include "engine/sat/encoding/circuit.h"
#include "logic/bdd/bdd.h"
#include "logic/sat/gate_values.h"

namespace fsmv {

/// The features of a job as the leaves of one circuit, which may lack some.
class FeatureLeaves {
public:
    /// The BDD variables stand for the features of `job` in their order, and then for its parameters' bits.
    FeatureLeaves(const Model& job, Circuit& circuit);

    [[nodiscard]] Gate gateOf(const Bdd& variants) const;
    [[nodiscard]] Expr conditionOf(const Bdd& variants) const;
    /// By BDD variable, a member of `variants` with the fewest features and the lowest values.
    [[nodiscard]] std::vector<bool> smallestOf(const Bdd& variants) const;

    /// The variants in which `stimulus` leads to a bad state. They include its own.
    [[nodiscard]] Bdd variantsFailingOn(const Stimulus& stimulus, const Problem& problem) const;
    /// The same stimulus for another variant.
    [[nodiscard]] Stimulus forVariant(Stimulus stimulus, const std::vector<bool>& variant) const;

private:
    [[nodiscard]] Bdd simulated(const Stimulus& stimulus, const Problem& problem) const;

    /// What each BDD variable stands for.
    Exprs features_;
    /// The BDD variables, in the order in which they make a variant small.
    std::vector<int> booleans_;
    std::vector<int> digits_;
    /// By the features' positions.
    std::vector<std::pair<int, Gate>> leaves_;
};

/// Plays `stimulus` on `problem`, and visits each step until `visit` returns false. `adjust` may set latches
/// before the first.
template <class Bit, class Adjust, class Visit>
void play(const Stimulus& stimulus, const Problem& problem, const Gates& gates, Adjust adjust, Visit visit) {
    GateValues<Bit> values(gates);
    std::vector<Bit> next;
    for (const Gates& leaves : stimulus) {
        for (const Gate gate : gates) {
            if (!gate.isAnd()) values.set(gate, Bit::constant(false));
        }
        for (const Gate leaf : leaves) values.set(leaf, Bit::constant(true));
        for (std::size_t i = 0; i < problem.latches.size(); ++i) {
            const Latch& latch = problem.latches[i];
            if (!next.empty()) values.set(latch.now, next[i]);
            if (next.empty() && latch.initially) values.set(latch.now, Bit::constant(*latch.initially));
        }
        if (next.empty()) adjust(values);
        values.evaluate(gates);
        if (!visit(values)) return;
        next.clear();
        for (const Latch& latch : problem.latches) next.push_back(values[latch.next]);
    }
}

}  // namespace fsmv
