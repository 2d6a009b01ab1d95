#pragma once

#include "logic/counting/cnf.h"

namespace fsmv {

/// Bounded variable elimination: a CNF that allows the same values of the `kept` variables, with few others.
[[nodiscard]] Cnf slicedCnf(const Cnf& cnf, const std::vector<int>& kept);

}  // namespace fsmv
