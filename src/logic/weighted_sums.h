// Costs and budgets: sums of constants that conditions switch on, compared with a bound. The bits of such a
// sum can have far larger BDDs than the comparison does.
#pragma once

#include <functional>
#include <optional>

#include "logic/buddy.h"
#include "syntax/expr.h"

namespace fsmv {

/// Absent unless both sides of `comparison` are such sums. `condition` translates their switches.
[[nodiscard]] std::optional<bdd> compareWeightedSums(Expr comparison,
                                                     const std::function<bdd(Expr)>& condition);

}  // namespace fsmv
