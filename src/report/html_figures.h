// The pictures on the page.
#pragma once

#include "report/summary.h"

namespace fsmv {

[[nodiscard]] std::string escapeHtml(std::string_view text);

/// The verdict as a word and a sign, so that it does not rest on colour.
[[nodiscard]] std::string verdictLabel(Verdict verdict);

/// One bar, divided by the shares of the three verdicts.
[[nodiscard]] std::string shareBar(const SpecSummary& spec);

/// The variants, split again and again by the feature that tells most about the verdict.
[[nodiscard]] std::string divisionChart(const ProductLine& line, const SpecResult& result);

/// A bar for each value of a COMPUTE, as long as its share of the variants.
[[nodiscard]] std::string valueChart(const std::vector<ValueSummary>& values, bool hasFeatures);

/// For each feature that matters, the share of violating variants with it and without it.
[[nodiscard]] std::string influenceTable(const ProductLine& line, const SpecResult& result);

/// The tree of the parts that were checked, with what each run decided.
[[nodiscard]] std::string planTree(const Summary& summary);

}  // namespace fsmv
