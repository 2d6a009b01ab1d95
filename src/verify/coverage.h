// What a run cannot check, whatever its engines find.
#pragma once

#include "verify/results.h"

namespace fsmv {

/// For each feature and specification that no valid variant has, and if no specification applies at all.
[[nodiscard]] std::vector<Warning> gapsInCoverage(const ProductLine& line);

}  // namespace fsmv
