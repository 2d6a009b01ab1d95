// Paths for a terminal.
#pragma once

#include "report/summary.h"

namespace fsmv {

/// Just the states, without the middle of a long path.
[[nodiscard]] std::string textSteps(const TraceSummary& trace, std::size_t shownAtEachEnd = 25);

/// With its continuations, how it ends, and the variants that have it. `trueAtEnd` is for a witness.
[[nodiscard]] std::string textTrace(const TraceSummary& start, bool hasFeatures,
                                    const std::string& trueAtEnd = {});

}  // namespace fsmv
