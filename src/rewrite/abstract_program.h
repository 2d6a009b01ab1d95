// An abstraction written in the user's modules.
#pragma once

#include "compose/composition.h"
#include "rewrite/abstraction.h"

namespace fsmv {

/// The `models` are the may and must model of `abstraction`, which was made for `variants` with the `ignored`
/// features abstracted. Those become inputs where they are declared, so most text stays as it is. The rest is
/// added to `main`. A program is absent where that cannot be done, as with processes.
[[nodiscard]] std::vector<std::optional<Composition>> asPrograms(
    const std::vector<Model>& models, const Abstraction& abstraction, const Composition& composition,
    const Family& asWritten, const FeatureSpace& space, const VariantSet& variants,
    const FeatureIndices& ignored);

}  // namespace fsmv
