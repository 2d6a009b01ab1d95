#pragma once

#include "variants/variant_set.h"

namespace fsmv {

/// A feature and its value.
using Literal = std::pair<std::size_t, bool>;
using Cube = std::vector<Literal>;

/// Cubes whose union contains `lower` and lies within `upper`, with no literal and no cube to spare
/// (Minato and Morreale's ISOP). Absent if that takes more than about a thousand.
[[nodiscard]] std::optional<std::vector<Cube>> primeCover(const FeatureSpace& space, const VariantSet& lower,
                                                          const VariantSet& upper);

}  // namespace fsmv
