// Features and parameters alike, as variables with values.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

/// Each once. `features` is in ascending order.
[[nodiscard]] Exprs variablesOf(const FeatureSpace& space, const FeatureIndices& features);

[[nodiscard]] Expr valueIn(const FeatureSpace& space, const Variant& variant, Expr variable);
/// Empty if the variable has no such value.
[[nodiscard]] VariantSet having(const FeatureSpace& space, Expr variable, Expr value);

/// What best divides `set` by this variable: a feature itself, or a parameter's highest bit that is not
/// fixed.
[[nodiscard]] std::optional<std::size_t> dividerOf(const FeatureSpace& space, const VariantSet& set,
                                                   Expr variable);
/// Null if the members of `set` differ in it.
[[nodiscard]] Expr onlyValue(const FeatureSpace& space, const VariantSet& set, Expr variable);

/// The values with the lowest and the highest code that a parameter has in `set`, which is not empty.
[[nodiscard]] std::pair<Expr, Expr> extremesOf(const FeatureSpace& space, const VariantSet& set,
                                               Expr parameter);

}  // namespace fsmv
