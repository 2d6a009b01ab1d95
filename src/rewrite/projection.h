#pragma once

#include "variants/variant_set.h"

namespace fsmv {

/// The model for `variants` alone, simplified. The features that they fix become constants, those that
/// nothing reads are dropped, and an INVAR restricts the rest.
[[nodiscard]] Model project(const Model& model, const FeatureSpace& space, const VariantSet& variants);

/// The same without the INVAR.
[[nodiscard]] Model foldFixedFeatures(const Model& model, const FeatureSpace& space,
                                      const VariantSet& variants);

}  // namespace fsmv
