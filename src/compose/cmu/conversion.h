// Programs in the language of CMU SMV, brought into that of NuSMV 2.7. The parser has seen to the syntax.
#pragma once

#include "compose/composition.h"
#include "compose/instances/drafts.h"
#include "compose/instances/module_table.h"

namespace fsmv {

/// Before composition: gives each instance in an array of modules a declaration of its own, and a feature
/// whose name an earlier file has taken the name of its own file.
void prepareCmu(Program& program);

/// After composition, when each instance has all its text. Adds to the warnings of `composition`.
[[nodiscard]] ModuleTable convertedFromCmu(ModuleTable& modules, Composition& composition);

/// In CMU SMV a boolean is the number 0 or 1, a case without a true branch is 1, and a division rounds down.
/// This writes each of those out in the drafts. It also applies arithmetic to the members of a set, with a
/// warning.
void separateBooleansFromNumbers(Drafts& drafts, std::vector<Remark>& warnings);

/// CMU SMV takes `next(a)` and `next(b)` that read each other for simultaneous constraints, and NuSMV refuses
/// them. This turns each such assignment in the drafts into `TRANS next(v) in e`.
void constrainCyclicSteps(Drafts& drafts);

/// In CMU SMV the process that runs next is part of the state, where NuSMV chooses it with the step. So a
/// specification may read `running`, and `EX` sees the steps of one process. This gives each process a
/// variable `runs`, which is read in place of `running`.
void makeTurnsPartOfState(Drafts& drafts);

/// Without processes, CMU SMV's `main` still has a `running`, which is always true.
void defineRunningWithoutProcesses(Program& program);

}  // namespace fsmv
