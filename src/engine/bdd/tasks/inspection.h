#pragma once

#include "runtime/listener.h"

namespace fsmv {

/// Finds all reachable states once, answers each invariant of the job from them, and counts them.
void inspect(const Job& job, const Listener& listener);

}  // namespace fsmv
