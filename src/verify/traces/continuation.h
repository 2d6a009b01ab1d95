// A path cannot show a branching violation, but it can lead to the state where that begins. What is left to
// show is then a specification of a model that starts there.
#pragma once

#include "runtime/job.h"
#include "variants/variant_set.h"

namespace fsmv {

struct Continuation {
    /// It starts in the trace's last state, and has one specification.
    Model model;
    /// These variants can take the trace. Each violates the original specification if the new one has this
    /// value in it.
    VariantSet arriving;
    bool refutingValue;
};

/// For a trace that an engine gave for `sample` on the one specification of `model`. Absent if the trace does
/// not end where the rest of the formula takes over.
[[nodiscard]] std::optional<Continuation> continuationOf(const Trace& trace, const Model& model,
                                                         const FeatureSpace& space, const VariantSet& sample);

/// `trace` has just the variables of `model`.
[[nodiscard]] Model startingAtEndOf(const Trace& trace, Model model);

/// Whether each continuation of such a trace starts where the one before it ends, runs in `variant`, and ends
/// as it claims.
[[nodiscard]] bool continuesRightly(const Trace& trace, const Model& model, const FeatureSpace& space,
                                    const VariantSet& variant);

}  // namespace fsmv
