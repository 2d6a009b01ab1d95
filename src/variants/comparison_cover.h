// Sets of variants with parameters, as ranges and comparisons.
#pragma once

#include "variants/cover.h"

namespace fsmv {

/// Cubes whose union contains `on` and none of `off`. Their literals are positions in `atoms`, which starts
/// with the features and gets the comparisons that they need. Absent if that takes too many, or too long.
[[nodiscard]] std::optional<std::vector<Cube>> coverWithComparisons(const FeatureSpace& space,
                                                                    const VariantSet& on,
                                                                    const VariantSet& off, Exprs& atoms);

}  // namespace fsmv
