#pragma once

#include "report/summary.h"

namespace fsmv {

/// A test case for each specification. A violation is a failure, and what is unknown is an error.
[[nodiscard]] std::string junitReport(const Summary& summary, const Names& modelFiles);

}  // namespace fsmv
