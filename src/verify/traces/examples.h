// The paths that a report shows.
#pragma once

#include "verify/scheduler.h"
#include "verify/traces/replay.h"

namespace fsmv {

/// Gives each violated specification a counterexample for its smallest violating variant, replayed on that
/// variant. Where `engine`'s trace does not prove the violation, `builtin` is asked where the formula fails.
void addCounterexamples(Ledger& ledger, Scheduler& scheduler, Engine& engine, Engine& builtin);

/// For each specification that has an E-operator, in the smallest variant where it holds and means something.
void addWitnesses(Ledger& ledger, Scheduler& scheduler, Engine& builtin);

}  // namespace fsmv
