// The rewrites of Section 4 of the paper, as printed. They prove false properties.
#pragma once

#include "rewrite/module_substitution.h"

namespace fsmv {

struct PaperAbstraction {
    Composition may;
    Composition must;
};

[[nodiscard]] PaperAbstraction abstractAsPrinted(const Composition& composition, const FeatureSpace& space,
                                                 const VariantSet& variants, const FeatureIndices& ignored);

/// Universal formulas go to the may model, existential ones to the must model, and mixed ones to both.
struct PaperRuns {
    bool may;
    bool must;
};

[[nodiscard]] PaperRuns runsAsPrinted(const Spec& spec);

}  // namespace fsmv
