// Sets of variants as unions of cubes.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

/// A feature and its value.
using Literal = std::pair<std::size_t, bool>;
using Cube = std::vector<Literal>;

/// Cubes whose union contains `lower` and lies within `upper`, with no literal and no cube to spare
/// (Minato and Morreale's ISOP). Absent if that takes more than `mostCubes`.
[[nodiscard]] std::optional<std::vector<Cube>> primeCover(const FeatureSpace& space, const VariantSet& lower,
                                                          const VariantSet& upper, std::size_t mostCubes);

/// Cubes whose union contains `on` and none of `off`. Their literals are positions in `atoms`, which starts
/// with the features and gets the comparisons that they need. Absent if that takes too many, or too long.
[[nodiscard]] std::optional<std::vector<Cube>> coverWithComparisons(const FeatureSpace& space,
                                                                    const VariantSet& on,
                                                                    const VariantSet& off, Exprs& atoms);

}  // namespace fsmv
