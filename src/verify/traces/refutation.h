#pragma once

#include "verify/traces/replay.h"

namespace fsmv {

/// The variants for which the trace alone proves `spec` false. A variant may need only a part of it.
/// A path can show no more of an A-operator than that its goal is met at once.
[[nodiscard]] VariantSet refutedBy(const Trace& trace, const Spec& asWritten, const Model& model,
                                   const FeatureSpace& space, const Focus& focus = {});

/// The same for a finite trace, given that its last state starts a fair path and satisfies `assumed`, a part
/// of the negation of `spec` in normal form.
[[nodiscard]] VariantSet refutedAssuming(Expr assumed, const Trace& trace, const Spec& spec,
                                         const Model& model, const FeatureSpace& space);

/// A counterexample to the one specification of `model`. If that is linear, and a start of the trace shows
/// the violation in `variant` whatever follows, the shortest such start, with what is false at its end.
[[nodiscard]] Trace cutAtFailure(const Trace& trace, const Model& model, const FeatureSpace& space,
                                 const VariantSet& variant);

/// Whether the trace gives each variable of `model` a value in each state.
[[nodiscard]] bool showsAll(const Trace& trace, const Model& model);

/// Whether `trace` is no counterexample to the one specification of `model` in any of `variants`: it does not
/// run there, or does not show what it claims. One that lacks variables is faulty only if it `mustShowAll`.
[[nodiscard]] bool isFaulty(const Trace& trace, const Model& model, const VariantSet& variants,
                            bool mustShowAll, const FeatureSpace& space);

}  // namespace fsmv
