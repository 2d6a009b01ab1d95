// Looks for the parts of a model that have no effect, or another effect than they seem to.
#pragma once

#include "compose/outline.h"
#include "compose/transition_systems/transition_system.h"
#include "verify/scheduler.h"

namespace fsmv {

/// What the user wrote, beside the product line that was made of it.
struct Originals {
    const Outline& outline;
    const std::optional<TransitionSystem>& transitionSystem;
};

/// It reads the verdicts in `ledger`, and uses them only if they `areSound`.
[[nodiscard]] Inspection inspect(const Originals& originals, Ledger& ledger, Scheduler& scheduler,
                                 Engine& builtin, bool areSound);

}  // namespace fsmv
