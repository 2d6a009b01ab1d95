// Which feature to split a partition on. Each function gives only features that `open` does not fix.
#pragma once

#include "runtime/job.h"
#include "variants/variant_set.h"

namespace fsmv {

/// The feature that no variant of `open` could keep to one value along a trace of their may model.
[[nodiscard]] std::optional<std::size_t> spuriousFeature(const Trace& trace, const Model& model,
                                                         const FeatureSpace& space, const VariantSet& open);

/// The feature that best tells the variants known to hold from those known to violate, if both exist.
[[nodiscard]] std::optional<std::size_t> separatingFeature(const VariantSet& holds,
                                                           const VariantSet& violated,
                                                           const FeatureSpace& space, const VariantSet& open);

/// The feature that the fewest assignments separate from the model's specifications.
[[nodiscard]] std::optional<std::size_t> nearestFeature(const Model& model, const FeatureSpace& space,
                                                        const VariantSet& open);

}  // namespace fsmv
