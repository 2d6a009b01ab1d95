// The paths that a report shows.
#pragma once

#include "verify/scheduler.h"
#include "verify/traces/replay.h"

namespace fsmv {

/// Gives each `Violator` a counterexample, replayed on its variant. `builtin` is asked for a quiet one, and
/// where `engine`'s trace does not prove the violation.
void addCounterexamples(Ledger& ledger, Scheduler& scheduler, Engine& engine, Engine& builtin);

/// For each specification that has an E-operator, in the smallest variant where it holds and means something.
void addWitnesses(Ledger& ledger, Scheduler& scheduler, Engine& builtin);

}  // namespace fsmv
