// Features that a model reads, but that only its feature model has.
#pragma once

#include "compose/composition.h"

namespace fsmv {

/// Each `A` of an `f.fA` where the program declares neither the feature nor anything called `fA`.
[[nodiscard]] std::vector<std::string> undeclaredFeaturesIn(const Program& program);

/// Adds a feature that changes nothing, and so has no place in the text.
inline void borrowFeature(Program& program, const std::string& name) {
    program.features.push_back({name, Location::Nowhere});
}

[[nodiscard]] inline bool isBorrowed(const Composition& composition, std::size_t feature) {
    const Era era = feature < composition.features.size() ? composition.features[feature].era : 0;
    return era > 0 && composition.featureStarts.at(era - 1) == Location::Nowhere;
}

}  // namespace fsmv
