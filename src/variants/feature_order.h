// The order of the features in sets of variants.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

struct FeatureOrder {
    /// The Boolean features of the model, from the top.
    FeatureIndices features;
    /// It differs from the order that an engine would choose, so engines must be told of it.
    bool isFromTrial = false;
};

/// It is the engine's own order, because moving a large set into another can cost more than finding it. But
/// where conditions on features alone are large, as fault trees are, no one heuristic suits all, and a trial
/// on their BDDs chooses among several.
[[nodiscard]] FeatureOrder orderFeatures(const Family& family);

}  // namespace fsmv
