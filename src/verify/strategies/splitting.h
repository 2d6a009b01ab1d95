// How to divide a set of variants. Each feature that is given is one that `open` does not fix.
#pragma once

#include <functional>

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

/// A feature that the formula reads itself, and not through a definition.
[[nodiscard]] std::optional<std::size_t> namedFeature(Expr formula, const FeatureSpace& space,
                                                      const VariantSet& open);

/// Offers the features, by how few assignments separate them from the model's specifications, until one
/// `isEnough`.
void offerNearestFeatures(const Model& model, const FeatureSpace& space, const VariantSet& open,
                          const std::function<bool(std::size_t)>& isEnough);

/// The first of those.
[[nodiscard]] std::optional<std::size_t> nearestFeature(const Model& model, const FeatureSpace& space,
                                                        const VariantSet& open);

/// The variants of `open` that can take the most steps of a spurious trace, the last ones first.
[[nodiscard]] VariantSet closestToRunning(const Trace& trace, const Model& model, const FeatureSpace& space,
                                          VariantSet open);

/// As many variants of `part` as agree with `center` in some features, and have none of `avoided` among them.
[[nodiscard]] VariantSet cubeAround(const Variant& center, const VariantSet& part, const VariantSet& avoided,
                                    const FeatureSpace& space);

}  // namespace fsmv
