#pragma once

#include "logic/counting/cnf.h"

namespace fsmv {

/// A CNF with the same solutions that falls apart sooner. A variable that is plainly fixed is only in a unit
/// clause, and one that plainly equals another is only in the two clauses that say so. No clause has a
/// variable twice. A variable that `isHelper` stands in for no other.
[[nodiscard]] Cnf simplifiedCnf(Cnf cnf, const std::vector<bool>& isHelper);

}  // namespace fsmv
