#include "report/text_choices.h"

#include <fmt/format.h>

#include "report/choice_summary.h"
#include "report/text_layout.h"
#include "syntax/encoding.h"

namespace fsmv {

std::string textCutSets(const CutSetSummary& sets) {
    constexpr std::size_t mostLargerShown = 10;
    std::string single;
    std::string larger;
    std::size_t shown = 0;
    std::size_t largerShown = 0;
    for (const CutSetSummary::Listed& set : sets.listed) {
        if (set.faults.size() > 1 && ++largerShown > mostLargerShown) break;
        ++shown;
        const std::string designs = onOneLine(designsInWords(set));
        if (set.faults.empty()) {
            single += fmt::format("  violated without any fault {}\n", designs);
        } else if (set.faults.size() == 1) {
            single +=
                fmt::format("  single point of failure: {}, {}\n", onOneLine(set.faults.front()), designs);
        } else {
            larger += fmt::format("    {} {}\n", onOneLine(inBraces(set.faults)), designs);
        }
    }
    if (single.empty() && !larger.empty()) single = "  no single point of failure\n";
    if (sets.count != std::to_string(shown))
        larger += "    ... and more; --json and --html list the smallest 100\n";
    return fmt::format("{}  minimal cut sets: {}\n{}", single, inWords(sets), larger);
}

std::string textChoices(const Summary& summary) {
    std::string text = onOneLine(satisfyingInWords(summary));
    if (!text.empty()) text += '\n';
    for (const auto& [file, verdicts] : shippedInWords(summary))
        text += fmt::format("{}: {}\n", onOneLine(file), onOneLine(verdicts));
    if (!summary.recommendation) return folded(text);
    std::string_view lead = "\n";
    for (const auto& [label, words] : recommendationInWords(summary))
        text += fmt::format("{}{}: {}\n", std::exchange(lead, "  "), onOneLine(label), onOneLine(words));
    return folded(text);
}

}  // namespace fsmv
