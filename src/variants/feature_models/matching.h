// Which feature of a feature model is which of a behavioural model.
#pragma once

#include "model/model.h"
#include "variants/feature_models/feature_model.h"

namespace fsmv {

/// For each of `features`, its position in `model` if it has one. Refuses a match that is not one to one.
[[nodiscard]] std::vector<std::optional<std::size_t>> matchFeatures(const FeatureModel& model,
                                                                    const std::vector<Feature>& features);

}  // namespace fsmv
