// A proof counts only once a fresh solver, which has learnt nothing, confirms it.
#pragma once

#include "engine/sat/provers/state_graph.h"

namespace fsmv {

/// Whether the states that are in none of the `excluded` cubes include the initial ones, have no step to any
/// other, and are not bad. Only states count in which `allowed` is true.
[[nodiscard]] bool isInductiveInvariant(const std::vector<Gates>& excluded, const Problem& problem,
                                        Gate allowed);

/// Whether no path has a bad state among its first `depth`, and none can follow so many good ones.
[[nodiscard]] bool isInductiveAtDepth(std::size_t depth, const Problem& problem, Gate allowed);

/// Whether no path has a bad state among its first `depth`, and each is then in `cube`, which no step leaves
/// and which has no bad state.
[[nodiscard]] bool settlesAtDepth(std::size_t depth, const Gates& cube, const Problem& problem, Gate allowed);

/// Whether the graph has the initial states and all that its steps lead to, and none of them is bad. With
/// recurring conditions it must have each step too.
[[nodiscard]] bool isCompleteAndSafe(const StateGraph& graph, const Hazard& hazard);

}  // namespace fsmv
