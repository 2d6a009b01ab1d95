// Everything that is known before any engine runs.
#pragma once

#include "compose/composition.h"
#include "variants/variant_set.h"

namespace fsmv {

struct Partition {
    std::string name;
    VariantSet variants;
    /// The positions of the specifications that were asked of it.
    std::vector<std::size_t> specs{};
};

struct ProductLine {
    Composition composition;
    /// Simplified, with only the specifications to check.
    Model model;
    FeatureSpace space;
    /// What the model's own constraints allow, and that within the feature model.
    VariantSet validByModel;
    VariantSet valid;
    /// The valid variants within the projection: those that answers speak of.
    VariantSet variants;
    std::vector<Partition> partitions;
    /// The features that abstraction replaces, in ascending order.
    FeatureIndices ignored;
};

/// `model` with only the specifications at these positions.
[[nodiscard]] inline Model withSpecs(const Model& model, const std::vector<std::size_t>& specs) {
    Model chosen{model.variables, model.assignments, model.constraints, {}};
    for (const std::size_t spec : specs) chosen.specs.push_back(model.specs[spec]);
    return chosen;
}

}  // namespace fsmv
