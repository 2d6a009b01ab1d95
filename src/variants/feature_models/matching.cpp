#include <fmt/format.h>

#include <map>
#include <set>
#include <unordered_map>

#include "syntax/diagnostic.h"
#include "variants/feature_models/bound_model.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

using Names = std::vector<std::string>;
using Positions = std::vector<std::optional<std::size_t>>;
using Spelling = std::string (*)(std::string_view);

std::string asWritten(std::string_view name) {
    return std::string(name);
}

/// The positions that are not `taken`, by the spelling of their name. An imported `cabin.Park` is also
/// listed under `Park`.
std::map<std::string, std::set<std::size_t>> positionsBySpelling(const Names& declared,
                                                                 const Positions& taken, Spelling spell) {
    const std::set<std::optional<std::size_t>> isTaken(taken.begin(), taken.end());
    std::map<std::string, std::set<std::size_t>> positions;
    for (std::size_t position = 0; position < declared.size(); ++position) {
        std::string_view name = declared[position];
        if (name.empty() || isTaken.contains(position)) continue;
        positions[spell(name)].insert(position);
        while (name.find('.') != std::string_view::npos) {
            name.remove_prefix(name.find('.') + 1);
            positions[spell(name)].insert(position);
        }
    }
    return positions;
}

InputError ambiguity(const std::string& message) {
    return {Location::Nowhere, message, "give the feature the same name in both models"};
}

/// Matches the features that have no position yet with the names that are spelt alike.
void matchRest(const Names& declared, const Names& features, Spelling spell, Positions& matches) {
    const auto candidates = positionsBySpelling(declared, matches, spell);
    std::map<std::size_t, std::string> claimants;
    for (std::size_t feature = 0; feature < features.size(); ++feature) {
        const std::string& name = features[feature];
        const auto found = candidates.find(spell(name));
        if (matches[feature] || name.empty() || found == candidates.end()) continue;
        const std::size_t position = *found->second.begin();
        if (found->second.size() > 1) {
            throw ambiguity(fmt::format(
                "feature `{}` matches several features of the feature model, such as `{}` and `{}`", name,
                declared[position], declared[*found->second.rbegin()]));
        }
        if (const auto [rival, isFirst] = claimants.emplace(position, name); !isFirst) {
            throw ambiguity(fmt::format("features `{}` and `{}` both match `{}` of the feature model",
                                        rival->second, name, declared[position]));
        }
        matches[feature] = position;
    }
}

}  // namespace

Positions matchNames(const Names& names, const Names& declared) {
    std::unordered_map<std::string_view, std::size_t> positions;
    for (std::size_t position = 0; position < declared.size(); ++position)
        positions.emplace(declared[position], position);
    Positions matches;
    for (const std::string& name : names)
        matches.push_back(name.empty() || !positions.contains(name) ? std::nullopt
                                                                    : std::optional(positions.at(name)));
    matchRest(declared, names, asWritten, matches);
    matchRest(declared, names, loosely, matches);
    return matches;
}

}  // namespace fsmv
