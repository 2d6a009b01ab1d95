#pragma once

#include "compose/instances/drafts.h"

namespace fsmv {

/// In CMU SMV the process that runs next is part of the state, where NuSMV chooses it with the step. So a
/// specification may read `running`, and `EX` sees the steps of one process. This gives each process a
/// variable `runs`, which is read in place of `running`.
void makeTurnsPartOfState(Drafts& drafts);

/// Without processes, CMU SMV's `main` still has a `running`, which is always true.
void defineRunningWithoutProcesses(Program& program);

}  // namespace fsmv
