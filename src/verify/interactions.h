#pragma once

#include "verify/results.h"

namespace fsmv {

/// Sets of features that violate a specification together, although each is harmless alone and none can
/// be left out. The smallest come first, and there are at most a handful.
[[nodiscard]] std::vector<FeatureIndices> interactionsIn(const ProductLine& line, const SpecResult& result);

}  // namespace fsmv
