// A program that always ends is safe once a bounded search has seen all of its runs.
#pragma once

#include "engine/sat/provers/unrolling.h"

namespace fsmv {

/// Literals of latches that every path satisfies after `depth` steps, that no step makes false, and that rule
/// out a bad state. `solver` has the paths of that many steps. Absent if a brief search finds none.
[[nodiscard]] std::optional<Gates> finalStatesAt(std::size_t depth, const Problem& problem, Unrolling& path,
                                                 Solver& solver);

}  // namespace fsmv
