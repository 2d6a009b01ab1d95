#pragma once

#include "logic/counting/cnf.h"

namespace fsmv {

/// A CNF that allows the same values of the `kept` variables, and has as few others as is cheaply possible.
[[nodiscard]] Cnf slicedCnf(const Cnf& cnf, const std::vector<int>& kept);

}  // namespace fsmv
