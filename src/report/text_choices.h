// Cut sets and the best variant, for a terminal.
#pragma once

#include "report/summary.h"

namespace fsmv {

/// The single points of failure come first.
[[nodiscard]] std::string textCutSets(const CutSetSummary& sets);
/// Which variants pass, and which of them is best.
[[nodiscard]] std::string textChoices(const Summary& summary);

}  // namespace fsmv
