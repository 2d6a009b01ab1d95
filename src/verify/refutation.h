#pragma once

#include "verify/replay.h"

namespace fsmv {

/// The variants for which the trace alone proves `spec` false. A variant may need only a part of it.
/// A path can show no more of an A-operator than that its goal is met at once.
[[nodiscard]] VariantSet refutedBy(const Trace& trace, const Spec& spec, const Model& model,
                                   const FeatureSpace& space);

}  // namespace fsmv
