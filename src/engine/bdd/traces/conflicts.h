// Why a variant has no initial state, or a state no step.
#pragma once

#include "engine/bdd/encoding/system.h"
#include "runtime/job.h"

namespace fsmv {

/// `model` must not have lost its `next(v) := v`, which can be part of a conflict. The example is for the
/// smallest of `variants`.
[[nodiscard]] Conflict conflictAtStart(const Model& model, const Layout& layout, Encoder& encoder,
                                       const Bdd& variants);

/// Absent if the way to the nearest of `deadEnds` is too long to show.
[[nodiscard]] std::optional<Conflict> conflictAtDeadEnd(const Model& model, System& system, Encoder& encoder,
                                                        const Bdd& variants, const Bdd& deadEnds);

}  // namespace fsmv
