// From a trace that replays to what a report shows of it.
#pragma once

#include "verify/results.h"
#include "verify/traces/replay.h"

namespace fsmv {

/// What can influence `specs`, or what the user wants shown.
[[nodiscard]] Model shownPartOf(const ProductLine& line, const SpecIndices& specs);

/// `replay` is of `model`, and runs in `variant`. The path shows the DEFINEs that `specs` read.
[[nodiscard]] Counterexample explained(Replay& replay, const Model& model, const Variant& variant,
                                       const ProductLine& line, const SpecIndices& specs);

}  // namespace fsmv
