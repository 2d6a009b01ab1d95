// Temporal bounds that depend on parameters, within the selected variants.
#pragma once

#include <functional>

#include "verify/product_line.h"

namespace fsmv {

/// Those that are negative or crossed.
void refuseBadBounds(const ProductLine& line);
/// For an operator that is about to become a chain of single steps.
void refuseBoundOverLimit(const ProductLine& line, const Spec& spec, Expr bounded);

/// Whether the one specification of a line holds in all its variants.
using HoldsEverywhere = std::function<bool(const ProductLine&)>;

/// The states that satisfy `AF [0, k] p` grow with `k` until they reach a fixpoint, and from there on no
/// bound says more than `k` does. This finds such a `k` for each wide bound, so the work does not depend on
/// the width of its range. Refuses a bound over the limit for which it finds none.
void narrowWideBounds(ProductLine& line, const HoldsEverywhere& holds);

}  // namespace fsmv
