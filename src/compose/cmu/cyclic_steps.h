#pragma once

#include "compose/instances/drafts.h"

namespace fsmv {

/// CMU SMV takes `next(a)` and `next(b)` that read each other for simultaneous constraints, and NuSMV refuses
/// them. This turns each such assignment in the drafts into `TRANS next(v) in e`.
void constrainCyclicSteps(Drafts& drafts);

}  // namespace fsmv
