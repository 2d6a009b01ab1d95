// Paths that show why an existential specification holds.
#pragma once

#include "verify/scheduler.h"

namespace fsmv {

/// For each specification that has an E-operator, in the smallest variant where it holds and means something.
void addWitnesses(Ledger& ledger, Scheduler& scheduler, Engine& builtin);

}  // namespace fsmv
