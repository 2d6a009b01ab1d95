// An abstraction written in the user's modules.
#pragma once

#include "compose/composition.h"
#include "rewrite/abstraction.h"

namespace fsmv {

/// `model` is the may or must model of `abstraction`, which was made for `variants` with the `ignored`
/// features abstracted. Those become inputs where they are declared, so most text stays as it is. The rest is
/// added to `main`. Absent where that cannot be done, as with processes.
[[nodiscard]] std::optional<Composition> asProgram(const Model& model, const Abstraction& abstraction,
                                                   const Composition& composition, const FeatureSpace& space,
                                                   const VariantSet& variants, const FeatureIndices& ignored);

}  // namespace fsmv
