#include <fmt/core.h>

#include "report/html_figures.h"
#include "report/text.h"

namespace fsmv {
namespace {

class PlanTree {
public:
    explicit PlanTree(const ProductLine& line) : line_(line) {}

    void add(const PlanStep& step) {
        branchFor({step.partition, step.variants, step.origin, step.parent}).runs.push_back(&step);
    }

    [[nodiscard]] std::string html() const { return listOf(roots_); }

private:
    struct Branch {
        PlanNode part;
        std::vector<const PlanStep*> runs{};
        Names children{};
    };

    /// A part may have been divided before any run of its own had ended.
    Branch& branchFor(const PlanNode& part) {
        const auto [entry, isNew] = branches_.emplace(part.name, Branch{part});
        if (isNew) (part.parent ? branchFor(*part.parent).children : roots_).push_back(part.name);
        return entry->second;
    }

    [[nodiscard]] std::string listOf(const Names& parts) const {
        if (parts.empty()) return {};
        std::string html = "<ul>";
        for (const std::string& name : parts) {
            const auto& [part, runs, children] = branches_.at(name);
            html += fmt::format("<li><b>{}</b> {}{}", escapeHtml(name),
                                escapeHtml(inWords(summarise(line_, part.variants))),
                                part.origin.empty() ? "" : " <i>(" + escapeHtml(part.origin) + ")</i>");
            for (const PlanStep* step : runs) {
                html += fmt::format(R"(<div class="run">{}, {:.2f} s: {}</div>)",
                                    escapeHtml(runInWords(line_, *step)), step->seconds,
                                    escapeHtml(decisionsInWords(line_, *step)));
            }
            html += listOf(children) + "</li>";
        }
        return html + "</ul>";
    }

    const ProductLine& line_;
    std::map<std::string, Branch> branches_;
    Names roots_;
};

}  // namespace

std::string planTree(const Summary& summary) {
    constexpr std::size_t mostShown = 1000;
    const std::vector<PlanStep>& plan = summary.results.plan;
    const std::size_t shown = std::min(plan.size(), mostShown);
    PlanTree tree(summary.line);
    for (const PlanStep& step : std::span(plan).first(shown)) tree.add(step);
    return R"(<section class="plan"><h2>How it was checked</h2>)" + tree.html() +
           (shown < plan.size() ? fmt::format("<p>{} more runs are not shown.</p>", plan.size() - shown)
                                : "") +
           "</section>\n";
}

}  // namespace fsmv
