#pragma once

#include "report/summary.h"

namespace fsmv {

/// The tree of the parts that were checked, with what each run decided.
[[nodiscard]] std::string planTree(const Summary& summary);

}  // namespace fsmv
