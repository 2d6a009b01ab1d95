#include "pipeline/faults.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "syntax/diagnostic.h"
#include "syntax/globs.h"
#include "syntax/new_names.h"
#include "variants/feature_models/attributes.h"

namespace fsmv {
namespace {

/// Unnamed helpers pass the neighbourhood on.
std::vector<std::string> neighboursOf(std::vector<bool> isSource, const FeatureModel& model) {
    std::vector<std::vector<std::size_t>> rules;
    for (const Rule& rule : rulesOf(model)) rules.push_back(positionsReadBy(rule));
    for (const auto& [helper, condition] : model.comparisons)
        isSource[helper] = std::ranges::any_of(attributeOwnersIn(condition),
                                               [&](std::size_t owner) { return isSource[owner]; });
    std::set<std::string> names;
    for (bool hasGrown = true; std::exchange(hasGrown, false);) {
        for (const std::vector<std::size_t>& members : rules) {
            if (std::ranges::none_of(members, [&](std::size_t position) { return isSource[position]; }))
                continue;
            for (const std::size_t position : members) {
                const FeatureModel::Declaration& feature = model.declarations[position];
                if (!model.names[position].empty() && !feature.isProjectedAway && !feature.hasValue) {
                    names.insert(model.names[position]);
                } else if (!isSource[position]) {
                    isSource[position] = hasGrown = true;
                }
            }
        }
    }
    return {names.begin(), names.end()};
}

bool namesFault(const std::string& pattern, const std::string& name) {
    return matchesGlob(withoutQuotes(pattern), name);
}

void refuseIdlePatterns(const std::vector<std::string>& patterns, const std::vector<std::string>& features) {
    if (patterns.empty()) throw InputError("--cut-sets needs the names of the faults, as in '*Fails'");
    for (const std::string& pattern : patterns) {
        if (std::ranges::none_of(features, std::bind_front(namesFault, pattern)))
            throw InputError(Location::Nowhere, fmt::format("--cut-sets `{}` matches no feature", pattern),
                             suggestName(pattern, features));
    }
}

/// Those of the `candidates` that have only faults and other such groups below them.
std::vector<std::size_t> groupsOfFaults(const std::vector<bool>& isFault, std::vector<bool> candidates,
                                        const FeatureModel& model) {
    std::vector<std::size_t> groups;
    for (std::size_t position = candidates.size(); position-- > 0;) {
        const std::optional<std::size_t> parent = model.declarations[position].parent;
        if (candidates[position]) groups.push_back(position);
        if (parent && !isFault[position] && !candidates[position]) candidates[*parent] = false;
    }
    return groups;
}

}  // namespace

FaultNames faultsNamedBy(const std::vector<std::string>& patterns, const Family& family,
                         const FeatureModel& model) {
    std::vector<std::string> behavioural;
    for (const Feature& feature : family.features) {
        if (!feature.parameter) behavioural.push_back(feature.name);
    }
    std::vector<std::string> all = behavioural;
    for (std::size_t position = 0; position < model.names.size(); ++position) {
        if (!model.names[position].empty() && !model.declarations[position].hasValue)
            all.push_back(model.names[position]);
    }
    refuseIdlePatterns(patterns, all);
    const auto isNamed = [&](const std::string& name) {
        return std::ranges::any_of(patterns,
                                   [&](const std::string& pattern) { return namesFault(pattern, name); });
    };

    FaultNames names;
    const std::size_t size = model.names.size();
    std::vector<bool> isFault(size);
    std::vector<bool> isHeading(size);
    std::vector<bool> isLeaf(size, true);
    for (const FeatureModel::Declaration& feature : model.declarations) {
        if (!feature.parent) continue;
        isLeaf[*feature.parent] = false;
        isHeading[*feature.parent] = model.declarations[*feature.parent].isAbstract;
    }
    const auto positions = matchNames(behavioural, model.names);
    for (std::size_t i = 0; i < behavioural.size(); ++i) {
        if (positions[i]) isFault[*positions[i]] = isNamed(behavioural[i]);
        if (!positions[i] && isNamed(behavioural[i])) names.faults.push_back(behavioural[i]);
    }
    // A parent comes before its children.
    std::vector<bool> isUnderNamedHeading(size);
    for (std::size_t position = 0; position < size; ++position) {
        const FeatureModel::Declaration& feature = model.declarations[position];
        const bool isOwnName =
            !model.names[position].empty() && (isFault[position] || isNamed(model.names[position]));
        isUnderNamedHeading[position] =
            (isOwnName && isHeading[position]) || (feature.parent && isUnderNamedHeading[*feature.parent]);
        isFault[position] = !feature.hasValue && !isHeading[position] &&
                            (isOwnName || (isLeaf[position] && isUnderNamedHeading[position]));
        if (isFault[position]) names.faults.push_back(model.names[position]);
    }
    for (const std::size_t group : groupsOfFaults(isFault, isHeading, model)) {
        names.groups.push_back(model.names[group]);
        isFault[group] = true;
    }
    names.neighbours = neighboursOf(isFault, model);
    return names;
}

FeatureIndices featuresNamed(const BoundModel& bound, const std::vector<std::string>& names) {
    std::set<std::size_t> features;
    for (const std::string& name : names) {
        const std::optional<std::size_t> position = bound.model().find(name);
        features.insert((position ? bound.featureAt(*position) : bound.space().find(name)).value());
    }
    return {features.begin(), features.end()};
}

}  // namespace fsmv
