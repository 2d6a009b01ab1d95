// Cut sets and the best variant, in words and numbers.
#pragma once

#include "report/summary.h"

namespace fsmv {

/// Adds what --cut-sets and the goals ask for, or a warning that says why it is missing.
void addChoices(Summary& summary);

/// Whether something that was asked for is missing, though the verdicts are complete.
[[nodiscard]] bool lacksChoices(const Summary& summary);

/// `7 (3 of size 1, 4 of size 2)`
[[nodiscard]] std::string inWords(const CutSetSummary& sets);
/// `in every design`, or `where` and a condition.
[[nodiscard]] std::string designsInWords(const CutSetSummary::Listed& set);

/// A sentence on the variants that satisfy all specifications; empty unless there are several of each.
[[nodiscard]] std::string satisfyingInWords(const Summary& summary);
/// A file and its verdicts for each configuration, if there are several.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> shippedInWords(const Summary& summary);
/// A label and its text for each line. The first says which is best.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> recommendationInWords(const Summary& summary);

}  // namespace fsmv
