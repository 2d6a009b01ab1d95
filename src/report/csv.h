// A verdict for each variant.
#pragma once

#include "verify/results.h"

namespace fsmv {

inline constexpr int mostCsvRows = 100'000;

/// Refuses a product line with more variants than that.
void requireCsvSize(const ProductLine& line);

/// One row for each variant: 0 or 1 for each feature, then a verdict for each specification.
[[nodiscard]] std::string csvReport(const ProductLine& line, const Results& results);

}  // namespace fsmv
