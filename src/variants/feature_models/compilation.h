// A feature model as a BDD.
#pragma once

#include "variants/feature_models/binding.h"

namespace fsmv {

struct CompiledModel {
    /// The position in the model of the feature that each BDD variable stands for. Helpers are gone.
    std::vector<std::size_t> order;
    Bdd valid;
};

/// Throws a `BddFailure` past the limits, which by default are 512 MiB and a minute.
[[nodiscard]] CompiledModel compile(const FeatureModel& model, const LoadingLimits& limits);

}  // namespace fsmv
