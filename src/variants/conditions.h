// From conditions on features to sets of variants.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

/// The variants that satisfy a flat condition that reads nothing but features.
[[nodiscard]] VariantSet variantsWhere(const FeatureSpace& space, Expr condition);

/// The same for a condition as written, with connectives over the names of features.
[[nodiscard]] VariantSet variantsNamedBy(const FeatureSpace& space, Expr written);

/// The flat form of such a condition.
[[nodiscard]] Expr conditionNamedBy(const FeatureSpace& space, Expr written);

}  // namespace fsmv
