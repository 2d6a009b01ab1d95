#include "variants/feature_models/matching.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "syntax/diagnostic.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

using Positions = std::vector<std::optional<std::size_t>>;
using Spelling = std::string (*)(std::string_view);

std::string asWritten(std::string_view name) {
    return std::string(name);
}

/// The positions that are not `taken`, by the spelling of their name. An imported `cabin.Park` is also
/// listed under `Park`.
std::map<std::string, std::set<std::size_t>> positionsBySpelling(const FeatureModel& model,
                                                                 const Positions& taken, Spelling spell) {
    const std::set<std::optional<std::size_t>> isTaken(taken.begin(), taken.end());
    std::map<std::string, std::set<std::size_t>> positions;
    for (std::size_t position = 0; position < model.names.size(); ++position) {
        std::string_view name = model.names[position];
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
void matchRest(const FeatureModel& model, const std::vector<Feature>& features, Spelling spell,
               Positions& matches) {
    const auto candidates = positionsBySpelling(model, matches, spell);
    std::map<std::size_t, std::string> claimants;
    for (std::size_t feature = 0; feature < features.size(); ++feature) {
        const std::string& name = features[feature].name;
        const auto found = candidates.find(spell(name));
        if (matches[feature] || found == candidates.end()) continue;
        const std::size_t position = *found->second.begin();
        if (found->second.size() > 1) {
            throw ambiguity(fmt::format(
                "feature `{}` matches several features of the feature model, such as `{}` and `{}`", name,
                model.names[position], model.names[*found->second.rbegin()]));
        }
        if (const auto [rival, isFirst] = claimants.emplace(position, name); !isFirst) {
            throw ambiguity(fmt::format("features `{}` and `{}` both match `{}` of the feature model",
                                        rival->second, name, model.names[position]));
        }
        matches[feature] = position;
    }
}

}  // namespace

Positions matchFeatures(const FeatureModel& model, const std::vector<Feature>& features) {
    Positions matches;
    for (const Feature& feature : features) matches.push_back(model.find(feature.name));
    matchRest(model, features, asWritten, matches);
    matchRest(model, features, loosely, matches);
    return matches;
}

}  // namespace fsmv
