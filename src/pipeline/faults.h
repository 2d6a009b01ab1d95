// The features that --cut-sets names.
#pragma once

#include "variants/feature_models/bound_model.h"

namespace fsmv {

/// By their names in the behavioural model or in the feature model.
struct FaultNames {
    std::vector<std::string> faults;
    /// Abstract features with nothing but faults below them. They are no part of a design.
    std::vector<std::string> groups;
    /// The features that share a rule with any of those. While these are not hidden, a fault bears on no
    /// hidden one.
    std::vector<std::string> neighbours;
};

/// Refuses a pattern that matches no feature.
[[nodiscard]] FaultNames faultsNamedBy(const std::vector<std::string>& patterns, const Family& family,
                                       const FeatureModel& model);

/// In ascending order.
[[nodiscard]] FeatureIndices featuresNamed(const BoundModel& bound, const std::vector<std::string>& names);

}  // namespace fsmv
