#pragma once

#include "logic/counting/cnf.h"

namespace fsmv {

/// For each variable, its depth in a tree in which the variables of each clause lie on one path from the
/// root. Deciding the shallowest first makes the rest fall into independent parts.
[[nodiscard]] std::vector<int> depthsInEliminationTree(const Cnf& cnf);

}  // namespace fsmv
