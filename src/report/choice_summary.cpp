#include "report/choice_summary.h"

#include <fmt/format.h>

#include <algorithm>

#include "variants/conditions.h"
#include "variants/description.h"
#include "verify/choices.h"
#include "verify/goal.h"

namespace fsmv {
namespace {

CutSetSummary summarise(const ProductLine& line, const CutSets& sets) {
    CutSetSummary summary;
    BigInteger total;
    for (std::size_t size = 0; size < sets.countsBySize.size(); ++size) {
        total += BigInteger(sets.countsBySize[size]);
        if (sets.countsBySize[size] != "0") summary.bySize.emplace(size, sets.countsBySize[size]);
    }
    summary.count = total.str();
    const VariantSet valid = designsOf(line, line.valid);
    const VariantSet selected = designsOf(line, line.variants);
    for (const auto& [faults, designs] : sets.listed) {
        summary.listed.push_back({namesOf(line.space, faults), describeVariants(line.space, designs, valid),
                                  describeVariants(line.space, designs, selected)});
    }
    return summary;
}

BestSummary summarise(const ProductLine& line, const Best& best) {
    BestSummary summary{best.values, best.count, summarise(line, best.example)};
    for (const Spec& spec : line.model.specs) {
        if (spec.presence &&
            !line.space.has(designsOf(line, line.variants & variantsWhere(line.space, spec.presence)),
                            best.example.variant))
            summary.notApplicable.push_back(spec.name);
    }
    return summary;
}

}  // namespace

void addChoices(Summary& summary) {
    const ProductLine& line = summary.line;
    for (std::size_t index = 0; index < summary.specs.size() && !line.faults.empty(); ++index) {
        SpecSummary& spec = summary.specs[index];
        if (spec.spec->kind != Section::Compute && spec.unknown.empty())
            spec.cutSets = summarise(line, cutSetsOf(line, summary.results.specs[index]));
    }
    if (!line.goals) return;
    if (!line.configurations->countsAllFeatures()) {
        summary.warnings.push_back(
            {{Concern::Uncounted, "the feature model is too hard to count, so no best variant is given"}});
        return;
    }
    const auto [best, couldUnknownBeBetter] = recommendationFor(line, summary.results);
    summary.recommendation = {best ? std::optional(summarise(line, *best)) : std::nullopt,
                              couldUnknownBeBetter};
}

bool lacksChoices(const Summary& summary) {
    const auto lacksCutSets = [](const SpecSummary& spec) {
        return spec.spec->kind != Section::Compute && !spec.cutSets;
    };
    return (summary.line.goals && !summary.recommendation) ||
           (!summary.line.faults.empty() && std::ranges::any_of(summary.specs, lacksCutSets));
}

std::string inWords(const CutSetSummary& sets) {
    Names parts;
    for (const auto& [size, count] : sets.bySize) parts.push_back(fmt::format("{} of size {}", count, size));
    return parts.empty() ? "none" : fmt::format("{} ({})", sets.count, fmt::join(parts, ", "));
}

std::string designsInWords(const CutSetSummary::Listed& set) {
    if (!set.amongSelected) return "in designs with no short description";
    return set.amongSelected == "TRUE" ? "in every design" : "where " + *set.amongSelected;
}

std::vector<std::pair<std::string, std::string>> recommendationInWords(const Summary& summary) {
    const std::string noun = summary.line.faults.empty() ? "variant" : "design";
    const auto& [best, couldUnknownBeBetter] = *summary.recommendation;
    std::vector<std::pair<std::string, std::string>> lines;
    if (best) {
        lines.emplace_back("Best " + noun, best->variant.telling.empty() ? plainestInWords(best->variant)
                                                                         : inBraces(best->variant.telling));
        for (std::size_t i = 0; i < best->values.size(); ++i) {
            const Goal& goal = (*summary.line.goals)[i];
            lines.emplace_back((goal.isMaximized ? "greatest " : "least ") + goal.text, best->values[i]);
        }
        lines.emplace_back(noun + "s that are as good, this one included", best->count);
        if (!best->notApplicable.empty())
            lines.emplace_back("specifications that do not apply to it",
                               fmt::format("{}", fmt::join(best->notApplicable, ", ")));
    } else {
        lines.emplace_back(
            "Best " + noun,
            fmt::format("none {} every specification{}",
                        couldUnknownBeBetter ? "is known to satisfy" : "satisfies",
                        summary.line.faults.empty() ? "" : " under every selected set of faults"));
    }
    if (couldUnknownBeBetter)
        lines.emplace_back("caution", fmt::format("a {} whose verdict is unknown could be better", noun));
    return lines;
}

std::vector<std::pair<std::string, std::string>> shippedInWords(const Summary& summary) {
    std::vector<std::pair<std::string, std::string>> lines;
    if (summary.line.shipped.size() < 2) return lines;
    for (const auto& [file, variant] : summary.line.shipped) {
        const auto [violated, unknown] = verdictsOn(variant, summary);
        Names parts;
        if (!violated.empty()) parts.push_back(fmt::format("VIOLATES {}", fmt::join(violated, ", ")));
        if (!unknown.empty()) parts.push_back(fmt::format("unknown for {}", fmt::join(unknown, ", ")));
        lines.emplace_back(file, parts.empty() ? "all hold" : fmt::format("{}", fmt::join(parts, "; ")));
    }
    return lines;
}

std::string satisfyingInWords(const Summary& summary) {
    if (!summary.satisfying || summary.specs.size() < 2 || summary.variants.count == "1") return {};
    const bool isCertain = std::ranges::all_of(summary.specs, [](const SpecSummary& spec) {
        return spec.unknown.empty() && spec.perhapsVacuous.empty();
    });
    if (summary.satisfying->empty())
        return isCertain ? "No variant satisfies them all." : "No variant is known to satisfy them all.";
    return (isCertain ? "They all hold for " : "They are all known to hold for ") +
           inWords(*summary.satisfying);
}

}  // namespace fsmv
