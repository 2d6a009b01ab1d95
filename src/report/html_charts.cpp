#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "report/html_figures.h"
#include "syntax/encoding.h"
#include "variants/configurations.h"
#include "variants/counting.h"
#include "variants/description.h"
#include "variants/values.h"

namespace fsmv {
namespace {

std::string_view signOf(Verdict verdict) {
    if (verdict == Verdict::Unknown) return "?";
    return verdict == Verdict::Holds ? "&#10003;" : "&#10007;";
}

/// Features that are enough to tell the verdicts within `part` apart, with none to spare.
FeatureIndices candidates(const ProductLine& line, const SpecResult& result, const VariantSet& part) {
    const FeatureSpace& space = line.space;
    std::set<std::size_t> features;
    for (const VariantSet* verdict : {&result.violated, &result.holds, &result.notApplicable}) {
        VariantSet on = part & *verdict;
        VariantSet off = part - *verdict;
        dropNeedlessFeatures(space, on, off, space.allExcept({}));
        for (const Expr variable : variablesOf(space, space.deciding(on)))
            features.insert(dividerOf(space, part, variable).value());
    }
    return {features.begin(), features.end()};
}

std::string labelOf(const FeatureSpace& space, std::size_t feature, bool on, const VariantSet& part) {
    return escapeHtml(space.isBit(feature) ? describeHalf(space, feature, on, part)
                                           : (on ? "" : "no ") + space.name(feature));
}

class Division {
public:
    Division(const ProductLine& line, const SpecResult& result)
        : line_(line),
          result_(result),
          shares_{{"violated", "violated", signOf(Verdict::Violated), result.violated},
                  {"unknown", "unknown", signOf(Verdict::Unknown), unknownIn(line, result)},
                  {"holds", "holds", signOf(Verdict::Holds), result.holds - result.notApplicable},
                  {"absent", "not applicable", "n/a", result.notApplicable}} {}

    /// `width` is the share of the page, and `share` that of the enclosing box.
    [[nodiscard]] std::string box(const VariantSet& part, const std::string& label, double share,
                                  double width) const {
        constexpr double narrowest = 0.07;
        const BigInteger count = BigInteger(line_.configurations->count(part));
        std::string content;
        const std::optional<std::size_t> feature = mostTelling(part);
        const VariantSet with = feature ? part & line_.space.with(*feature) : part;
        const double withShare = shareOf(BigInteger(line_.configurations->count(with)), count);
        if (feature && width * std::min(withShare, 1 - withShare) >= narrowest / 2) {
            content =
                box(with, labelOf(line_.space, *feature, /*on=*/true, part), withShare, width * withShare) +
                box(part - with, labelOf(line_.space, *feature, /*on=*/false, part), 1 - withShare,
                    width * (1 - withShare));
        } else {
            content = leaves(part, count);
        }
        return fmt::format(
            R"(<div class="box" style="flex:{:.3f} 0 0"><div class="split" title="{}">{}</div><div class="row">{}</div></div>)",
            100 * share, label, label, content);
    }

private:
    static constexpr std::size_t longestInChart = 6;

    struct Share {
        std::string_view style;
        std::string_view words;
        std::string_view sign;
        VariantSet variants;
    };

    [[nodiscard]] std::string leaves(const VariantSet& part, const BigInteger& total) const {
        std::string html;
        for (const auto& [style, words, sign, set] : shares_) {
            const BigInteger count = BigInteger(line_.configurations->count(part & set));
            if (count == 0) continue;
            html += fmt::format(
                R"(<div class="leaf {}" style="flex:{:.3f} 0 0" title="{} {}"><b>{}</b><span>{}</span></div>)",
                style, 100 * shareOf(count, total), count.str(), words, sign,
                roughly(count.str(), longestInChart));
        }
        return html;
    }

    /// The chance that two variants of `part` differ in their verdict, weighted by its size. Counting
    /// configurations for each candidate would take too long.
    [[nodiscard]] double impurity(const VariantSet& part, const BigInteger& whole) const {
        const BigInteger count = countOf(line_.space, part);
        double alike = 0;
        for (const Share& share : shares_)
            alike += std::pow(shareOf(countOf(line_.space, part & share.variants), count), 2);
        return (1 - alike) * shareOf(count, whole);
    }

    [[nodiscard]] std::optional<std::size_t> mostTelling(const VariantSet& part) const {
        const BigInteger count = countOf(line_.space, part);
        if (impurity(part, count) == 0) return std::nullopt;
        std::optional<std::size_t> best;
        double least = 2;
        for (const std::size_t feature : candidates(line_, result_, part)) {
            const VariantSet with = line_.space.with(feature);
            const double left = impurity(part & with, count) + impurity(part - with, count);
            if (left < least) std::tie(best, least) = std::pair(feature, left);
        }
        return best;
    }

    const ProductLine& line_;
    const SpecResult& result_;
    std::vector<Share> shares_;
};

std::string meter(double share) {
    return fmt::format(
        R"(<td class="meter"><span class="violated" style="width:{:.1f}%"></span></td><td class="number">{:.0f}%</td>)",
        100 * share, 100 * share);
}

}  // namespace

std::string escapeHtml(std::string_view text) {
    std::string escaped;
    for (const char letter : onOneLine(decodeText(text))) {
        if (std::string_view("<>&\"'").find(letter) == std::string_view::npos) {
            escaped += letter;
        } else {
            escaped += fmt::format("&#{};", static_cast<int>(letter));
        }
    }
    return escaped;
}

std::string verdictLabel(Verdict verdict) {
    return fmt::format(R"(<span class="verdict {0}">{1} {0}</span>)", nameOf(verdict), signOf(verdict));
}

std::string shareBar(const SpecSummary& spec) {
    std::string html = R"(<div class="bar" aria-hidden="true">)";
    for (const auto& [name, set] :
         {std::pair("violated", &spec.violated), std::pair("unknown", &spec.unknown),
          std::pair("holds", &spec.satisfied), std::pair("absent", &spec.notApplicable)}) {
        if (!set->empty())
            html += fmt::format(R"(<span class="{}" style="width:{:.2f}%"></span>)", name, 100 * set->share);
    }
    return html + "</div>";
}

std::string divisionChart(const ProductLine& line, const SpecResult& result) {
    // On a narrow screen, the names of more than a few features fit only if the chart is turned on its side.
    constexpr std::size_t mostFeaturesThatFit = 2;
    const bool isWide = candidates(line, result, line.variants).size() > mostFeaturesThatFit;
    return fmt::format(R"(<div class="division{}">{}</div>)", isWide ? " wide" : "",
                       Division(line, result).box(line.variants, "all variants", 1, 1));
}

std::string valueChart(const std::vector<ValueSummary>& values, bool hasFeatures) {
    const double largest = std::ranges::max(values, {}, [](const ValueSummary& part) {
                               return part.variants.share;
                           }).variants.share;
    std::string html = R"(<table class="values">)";
    for (const auto& [value, variants, earlier] : values) {
        html += fmt::format(R"(<tr><th class="number">{}{}</th>)",
                            earlier ? toString(*earlier) + " &rarr; " : "", toString(value));
        if (hasFeatures) {
            html +=
                fmt::format(R"(<td><div class="{}" style="width:{:.1f}%"></div></td><td>{}</td>)",
                            value < Delay::Infinity ? "holds" : "unknown",
                            largest > 0 ? 100 * variants.share / largest : 0, escapeHtml(inWords(variants)));
        }
        html += "</tr>";
    }
    return html + "</table>";
}

std::string influenceTable(const ProductLine& line, const SpecResult& result) {
    constexpr std::size_t mostRows = 20;
    struct Row {
        std::size_t feature;
        double with;
        double without;
    };
    const auto rowsFor = [&](const FeatureIndices& features, const auto& count) {
        const auto violating = [&](const VariantSet& part) {
            return shareOf(count(part & result.violated), count(part));
        };
        std::vector<Row> rows;
        for (const std::size_t feature : features) {
            const VariantSet with = line.space.with(feature);
            rows.push_back({feature, violating(line.variants & with), violating(line.variants - with)});
        }
        std::ranges::stable_sort(rows, std::greater{},
                                 [](const Row& row) { return std::abs(row.with - row.without); });
        rows.resize(std::min(rows.size(), mostRows));
        return rows;
    };
    const FeatureIndices all = candidates(line, result, line.variants);
    if (all.empty()) return {};
    // Counting variants is much quicker than counting their configurations, and good enough to choose by.
    FeatureIndices shown;
    for (const Row& row : rowsFor(all, [&](const VariantSet& set) { return countOf(line.space, set); }))
        shown.push_back(row.feature);
    const std::vector<Row> rows =
        rowsFor(shown, [&](const VariantSet& set) { return BigInteger(line.configurations->count(set)); });
    std::string html =
        R"(<h3>How much each feature matters</h3><div class="scroll"><table class="influence"><thead><tr><th>Feature</th><th colspan="2">Violating, with it</th>)"
        R"(<th colspan="2">Violating, without it</th><th class="number">Difference</th></tr></thead><tbody>)";
    for (const Row& row : rows) {
        html += fmt::format(R"(<tr><th>{}</th>{}{}<td class="number">{:+.0f} points</td></tr>)",
                            labelOf(line.space, row.feature, /*on=*/true, line.variants), meter(row.with),
                            meter(row.without), 100 * (row.with - row.without));
    }
    html += "</tbody></table></div>";
    if (all.size() > mostRows)
        html += fmt::format("<p>{} more features matter less.</p>", all.size() - mostRows);
    return html;
}

}  // namespace fsmv
