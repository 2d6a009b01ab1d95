// Which variants the answers speak of.
#pragma once

#include "cli/loading.h"

namespace fsmv {

/// Applies the feature model, the projection and the partitions. Adds to the files and warnings of `input`.
[[nodiscard]] ProductLine makeProductLine(Input& input, const Options& options, const RunLimits& limits);

}  // namespace fsmv
