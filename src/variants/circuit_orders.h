// Orders for the features of large conditions, as they are known from circuits and fault trees.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

[[nodiscard]] inline bool isBooleanFeature(Expr term) {
    return term.is(Op::Variable) && term.has(ReadsFeature) && term->type.kind == Kind::Boolean;
}

/// Each is by far the best for some conditions. A condition comes after those that it contains.
[[nodiscard]] std::vector<FeatureIndices> circuitOrders(const Exprs& conditions);

}  // namespace fsmv
