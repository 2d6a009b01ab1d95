// Reports for programs. Fields may be added, never changed.
#pragma once

#include "report/summary.h"

namespace fsmv {

[[nodiscard]] std::string jsonReport(const Summary& summary);

/// The features, the specifications and the number of variants.
[[nodiscard]] std::string jsonListing(const ProductLine& line);

}  // namespace fsmv
