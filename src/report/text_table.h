// The verdicts at a glance.
#pragma once

#include "report/summary.h"

namespace fsmv {

/// A heading, and one line for each specification. A column of zeros is left out.
[[nodiscard]] std::string textTable(const Summary& summary);

}  // namespace fsmv
