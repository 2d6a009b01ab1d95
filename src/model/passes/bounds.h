// Temporal operators with bounds, which may depend on parameters.
#pragma once

#include "model/model.h"

namespace fsmv {

[[nodiscard]] inline bool isBounded(Expr formula) {
    return isTemporal(formula->op) && formula->operands.back().is(Op::Range);
}

/// The operators in `formula` with a bound that is no constant.
[[nodiscard]] Exprs variablyBoundedIn(Expr formula);

/// From the leaves up, with `change` applied to each of those.
[[nodiscard]] Expr mapVariablyBounded(Expr formula, const std::function<Expr(Expr)>& change);

/// A bounded operator as one chain of single steps. With a parameter, each link asks whether the bound is
/// reached, so all values share the chain.
[[nodiscard]] Expr asSingleSteps(Expr formula);

/// With such a chain for each operator whose bound is no constant, as NuSMV needs it.
[[nodiscard]] Expr withoutVariableBounds(Expr formula);

/// With a counter of the steps since an event in place of each long chain into the past, where a tableau
/// would need a bit for each link.
[[nodiscard]] Model withCountersForThePast(Model model);

/// Where no fair path starts, NuSMV makes a bounded E-operator false, and `ABF` and `ABG` true, even at step
/// 0. A chain does not, and only a COMPUTE can tell.
[[nodiscard]] Expr withFairStartsForBounds(Expr formula);

}  // namespace fsmv
