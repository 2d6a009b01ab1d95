// Costs and budgets: sums of constants that conditions switch on, compared with a bound. The bits of such a
// sum can have far larger BDDs than the comparison does.
#pragma once

#include <functional>
#include <optional>

#include "logic/bdd/bdd.h"
#include "syntax/expr.h"

namespace fsmv {

/// Absent unless both sides of `comparison` are such sums. `condition` translates their switches.
[[nodiscard]] std::optional<Bdd> compareWeightedSums(Expr comparison,
                                                     const std::function<Bdd(Expr)>& condition);

struct Summand {
    Bdd isCounted;
    std::int64_t weight;
};

/// Precondition: the weights add up to less than 2^60, whatever their signs.
[[nodiscard]] Bdd compareWithZero(const std::vector<Summand>& sum, Op relation);

}  // namespace fsmv
