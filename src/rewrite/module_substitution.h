// Features replaced in a composed program, which keeps its modules.
#pragma once

#include "compose/composition.h"
#include "variants/variant_set.h"

namespace fsmv {

/// What an ignored feature becomes, unless the variants fix it.
enum class Replacement : std::uint8_t {
    OneFrozenChoice,  ///< the paper's may model: one `rnd` for all features
    False,            ///< the paper's must model
};

/// The program for `variants`, with each of the `ignored` features replaced. A condition on features that
/// is the same in all the variants becomes a constant. The other features stay, under an INVAR.
[[nodiscard]] Composition substituteFeatures(const Composition& composition, const FeatureSpace& space,
                                             const VariantSet& variants, const FeatureIndices& ignored,
                                             Replacement replacement);

/// The program with an INVAR that admits only `variants`, unless all of `valid` are among them.
[[nodiscard]] Composition restrictedTo(Composition composition, const FeatureSpace& space,
                                       const VariantSet& variants, const VariantSet& valid);

}  // namespace fsmv
