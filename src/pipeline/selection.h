// Which variants the answers speak of.
#pragma once

#include "pipeline/loading.h"

namespace fsmv {

/// Applies the feature model, the projection and the partitions. Adds to the warnings of `input`.
[[nodiscard]] ProductLine makeProductLine(Input& input, const Sources& sources, const Query& query,
                                          const RunLimits& limits);

}  // namespace fsmv
