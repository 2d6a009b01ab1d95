// The reachable states of a circuit, one by one.
#pragma once

#include "engine/sat/encoding/problem.h"

namespace fsmv {

struct StateGraph {
    /// A value for each of some gates.
    using Values = std::vector<bool>;

    struct Step {
        std::size_t source;
        std::size_t target;
        /// Of the recurring conditions.
        Values met;
    };

    /// Of the latches.
    std::vector<Values> states{};
    /// They are listed only for a hazard with recurring conditions.
    std::vector<Step> steps{};

    /// Whether some cycle meets every condition.
    [[nodiscard]] bool hasFairCycle() const;
};

/// The graph's parts in terms of a hazard's gates.
class GraphGates {
public:
    explicit GraphGates(const Hazard& hazard);

    /// The latches, their next values, and the recurring conditions.
    Gates now;
    Gates next;
    Gates recurring;

    /// All are true in just that state.
    [[nodiscard]] Gates being(const StateGraph::Values& state) const;
    /// Clauses, each of which rules out just that.
    [[nodiscard]] Gates otherThan(const StateGraph::Values& state) const;
    [[nodiscard]] Gates leadingElsewhereThan(const StateGraph::Values& state) const;
    [[nodiscard]] Gates otherThan(const StateGraph::Step& step, const StateGraph& graph) const;
};

}  // namespace fsmv
