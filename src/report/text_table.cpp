#include "report/text_table.h"

#include <fmt/format.h>

#include <algorithm>

#include "report/text_layout.h"
#include "syntax/encoding.h"

namespace fsmv {
namespace {

std::string shortened(const std::string& text, std::size_t longest) {
    return text.size() <= longest ? onOneLine(text) : excerptOf(text, longest - 3) + "...";
}

class Table {
public:
    enum class Alignment : std::uint8_t { Left, Right };

    explicit Table(const std::vector<SpecSummary>& specs) : specs_(specs), lines_(specs.size() + 1) {}

    void addColumn(const std::string& heading, Alignment alignment,
                   const std::function<std::string(const SpecSummary&)>& cellOf) {
        Names cells{heading};
        for (const SpecSummary& spec : specs_) cells.push_back(cellOf(spec));
        if (std::ranges::count(cells, "") == std::ssize(specs_)) return;
        const std::size_t width = characterCount(std::ranges::max(cells, {}, characterCount));
        for (std::size_t row = 0; row < cells.size(); ++row) {
            const std::string blanks(width - characterCount(cells[row]), ' ');
            lines_[row] += "  " + (alignment == Alignment::Left ? cells[row] + blanks : blanks + cells[row]);
        }
    }

    void addCounts(const std::string& heading,
                   const std::function<const SetSummary&(const SpecSummary&)>& setOf) {
        addColumn(heading, Alignment::Right, [&](const SpecSummary& spec) {
            return setOf(spec).empty() ? "" : roughly(setOf(spec).count);
        });
    }

    [[nodiscard]] std::size_t width() const { return lines_.front().size(); }

    [[nodiscard]] std::string text() const {
        std::string text;
        for (const std::string& line : lines_) text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
        return text;
    }

private:
    const std::vector<SpecSummary>& specs_;
    Names lines_;
};

}  // namespace

std::string textTable(const Summary& summary) {
    using enum Table::Alignment;
    constexpr std::size_t longestName = 32;
    constexpr std::size_t leastForCondition = 20;
    Table table(summary.specs);
    table.addColumn("specification", Left,
                    [&](const SpecSummary& spec) { return shortened(spec.spec->name, longestName); });
    table.addColumn("verdict", Left, [](const SpecSummary& spec) {
        if (!spec.values.empty() && spec.unknown.empty()) return rangeOf(spec.values);
        return std::string(spec.verdict == Verdict::Violated ? "VIOLATED" : nameOf(spec.verdict));
    });
    if (!isFamily(summary.line)) return table.text();
    table.addCounts("violate", &SpecSummary::violated);
    table.addColumn("new", Right, [](const SpecSummary& spec) {
        return spec.change && !spec.blamed().empty() ? roughly(spec.blamed().count) : "";
    });
    table.addCounts("satisfy", &SpecSummary::satisfied);
    table.addCounts("vacuously", &SpecSummary::vacuous);
    table.addCounts("not applicable", &SpecSummary::notApplicable);
    table.addCounts("unknown", &SpecSummary::unknown);
    const std::size_t room = std::max(reportWidth - 2, table.width() + leastForCondition) - table.width();
    table.addColumn("violated by", Left, [&](const SpecSummary& spec) {
        const std::optional<std::string>& when = spec.violated.amongSelected;
        return spec.violated.empty() || !when ? "" : shortened(when == "TRUE" ? "all" : *when, room);
    });
    return table.text();
}

}  // namespace fsmv
