// An inspection in words and numbers.
#pragma once

#include "report/summary.h"

namespace fsmv {

struct InspectionSummary {
    struct Extreme {
        std::string states;
        SetSummary variants;
    };
    struct States {
        /// Over all variants.
        std::string total;
        Extreme fewest;
        Extreme most;
    };
    struct Entry {
        const Finding* finding;
        SetSummary variants;
    };
    /// The findings of one sort.
    struct Group {
        std::string_view key;
        std::string_view title;
        /// What stands before the variants of each; empty where they say nothing.
        std::string_view lead;
        bool applies;
        std::vector<Entry> entries{};

        [[nodiscard]] std::string heading() const {
            return std::string(title) + ": " + (entries.empty() ? "none" : std::to_string(entries.size()));
        }
    };

    std::optional<States> states;
    std::vector<Group> groups;
    std::string shortfall;

    /// Text and HTML say "none" only where there could have been a finding, and the search was complete.
    [[nodiscard]] bool shows(const Group& group) const {
        return !group.entries.empty() || (group.applies && shortfall.empty());
    }
};

[[nodiscard]] InspectionSummary summarise(const ProductLine& line, const Inspection& inspection,
                                          const std::function<SetSummary(const VariantSet&)>& describe);

/// The number of reachable states, with the variants at each end of its range: a label and a text for each
/// line.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> statesInWords(
    const InspectionSummary& inspection, bool hasFeatures);
/// Empty for a formula from the command line.
[[nodiscard]] std::string placeOf(const Finding& finding);
/// What follows the text of a finding, line by line.
[[nodiscard]] Names remarksOn(const InspectionSummary::Entry& entry, const InspectionSummary::Group& group,
                              bool hasFeatures);

}  // namespace fsmv
