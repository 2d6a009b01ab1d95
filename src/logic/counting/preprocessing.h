// What is worked out about a CNF before it is compiled.
#pragma once

#include "logic/counting/cnf.h"

namespace fsmv {

/// A CNF with the same solutions that falls apart sooner. A variable that is plainly fixed is only in a unit
/// clause, and one that plainly equals another is only in the two clauses that say so. No clause has a
/// variable twice. A variable that `isHelper` stands in for no other.
[[nodiscard]] Cnf simplifiedCnf(Cnf cnf, const std::vector<bool>& isHelper);

/// For each variable, its depth in a tree in which the variables of each clause lie on one path from the
/// root. Deciding the shallowest first makes the rest fall into independent parts.
[[nodiscard]] std::vector<int> depthsInEliminationTree(const Cnf& cnf);

}  // namespace fsmv
