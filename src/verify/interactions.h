#pragma once

#include "verify/results.h"

namespace fsmv {

/// Sets of features that violate a specification together, although each is harmless alone or needs another
/// of them, and none can be left out.
struct Interactions {
    enum class Rest : std::uint8_t { None, Some, Unknown };

    struct Set {
        FeatureIndices features;
        /// Those that need another of them, and so are not harmless alone.
        FeatureIndices dependent;
    };

    /// The smallest come first, and there are at most a handful.
    std::vector<Set> listed{};
    Rest rest = Rest::None;
};

[[nodiscard]] Interactions interactionsIn(const ProductLine& line, const SpecResult& result);

}  // namespace fsmv
