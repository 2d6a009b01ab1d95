#include "report/inspection_summary.h"

#include <fmt/core.h>

#include "syntax/big_integer.h"
#include "variants/configurations.h"

namespace fsmv {
namespace {

using SetDescriber = std::function<SetSummary(const VariantSet&)>;

InspectionSummary::Extreme extremeOf(const std::vector<VariantSet>& bits, VariantSet variants, bool isHighest,
                                     const SetDescriber& describe) {
    BigInteger states;
    for (std::size_t bit = bits.size(); bit-- > 0;) {
        const VariantSet preferred = isHighest ? variants & bits[bit] : variants - bits[bit];
        if (!preferred.empty()) variants = preferred;
        states = 2 * states + (variants.meets(bits[bit]) ? 1 : 0);
    }
    return {states.str(), describe(variants)};
}

InspectionSummary::States statesOf(const ProductLine& line, const std::vector<VariantSet>& bits,
                                   const SetDescriber& describe) {
    BigInteger total;
    for (std::size_t bit = bits.size(); bit-- > 0;)
        total = 2 * total +
                (bits[bit].empty() ? BigInteger(0) : BigInteger(line.configurations->count(bits[bit])));
    return {total.str(), extremeOf(bits, line.variants, /*isHighest=*/false, describe),
            extremeOf(bits, line.variants, /*isHighest=*/true, describe)};
}

}  // namespace

InspectionSummary summarise(const ProductLine& line, const Inspection& inspection,
                            const SetDescriber& describe) {
    const bool hasSystem = inspection.hasTransitionSystem;
    // In the order of `Finding::Sort`.
    InspectionSummary summary{
        std::nullopt,
        {{"never_reached", "Never reached", "in", true},
         {"partly_reached", "Reached in some variants only", "never in", isFamily(line)},
         {"disagreements", "IMPOSEs that disagree", "in", isFamily(line)},
         {"vacuous_implications", "Implications that hold because their left side is never true", "in",
          !line.model.specs.empty()},
         {"dead", "Dead transitions", "", hasSystem},
         {"false_optional", "False-optional transitions", "reached by", hasSystem},
         {"hidden_deadlocks", "Hidden deadlocks", "in", hasSystem},
         {"constant_comparisons", "Comparisons that the types decide", "", !hasSystem},
         {"reads_of_absent_features", "Clauses that read a name of an absent feature", "without it in",
          isFamily(line) && !hasSystem}},
        inspection.shortfall};
    if (!inspection.stateCount.empty()) summary.states = statesOf(line, inspection.stateCount, describe);
    std::unordered_map<int, SetSummary> described;
    for (const Finding& finding : inspection.findings) {
        summary.groups.at(static_cast<std::size_t>(finding.sort))
            .entries.push_back({&finding, memoised(described, finding.variants.diagram().id(),
                                                   [&] { return describe(finding.variants); })});
    }
    return summary;
}

std::vector<std::pair<std::string, std::string>> statesInWords(const InspectionSummary& inspection,
                                                               bool hasFeatures) {
    const std::string label = "Reachable states";
    if (!inspection.states)
        return {{label, inspection.shortfall.empty() ? "not counted; the model is too large for that"
                                                     : "not counted"}};
    const auto& [total, fewest, most] = *inspection.states;
    if (!hasFeatures) return {{label, total}};
    if (fewest.states == most.states) return {{label, most.states + " in each variant"}};
    return {{label,
             fmt::format("{} to {} in a variant, and {} in all together", fewest.states, most.states, total)},
            {"fewest in", inWords(fewest.variants)},
            {"most in", inWords(most.variants)}};
}

std::string placeOf(const Finding& finding) {
    const Source* source = positionOf(finding.where).source;
    return source != nullptr && source->isFile() ? describe(finding.where) : "";
}

Names remarksOn(const InspectionSummary::Entry& entry, const InspectionSummary::Group& group,
                bool hasFeatures) {
    const Finding& finding = *entry.finding;
    Names remarks;
    if (finding.sort == Finding::Sort::Disagreement)
        remarks.push_back(
            fmt::format("against {}: {}", describe(finding.otherPlace), finding.details.back().second));
    if (hasFeatures && !group.lead.empty())
        remarks.push_back(fmt::format("{} {}", group.lead, inWords(entry.variants)));
    return remarks;
}

}  // namespace fsmv
