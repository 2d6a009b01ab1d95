// A feature model joined to the features of a behavioural model.
#pragma once

#include <chrono>

#include "variants/feature_models/feature_model.h"
#include "variants/variant_set.h"

namespace fsmv {

struct BoundFeatures {
    /// The behavioural model's features, then those that only the feature model has.
    FeatureSpace space;
    VariantSet valid;
    std::vector<std::string> warnings{};
};

struct LoadingLimits {
    std::optional<std::size_t> memoryBytes{};
    std::optional<std::chrono::steady_clock::time_point> deadline{};
};

/// Refuses a model that has no valid configuration, or whose BDD outgrows the limits.
[[nodiscard]] BoundFeatures bindFeatureModel(const FeatureModel& model, std::vector<Feature> features,
                                             const LoadingLimits& limits = {});

}  // namespace fsmv
