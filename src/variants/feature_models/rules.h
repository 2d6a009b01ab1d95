// All that a feature model demands, in one form.
#pragma once

#include "variants/feature_models/feature_model.h"

namespace fsmv {

/// Those of the tree, and then the constraints.
[[nodiscard]] std::vector<Rule> rulesOf(const FeatureModel& model);

/// Its place, if it has one, and its text.
[[nodiscard]] std::string inWords(const Rule& rule, const FeatureModel& model);

}  // namespace fsmv
