#pragma once

#include "runtime/listener.h"

namespace fsmv {

/// Finds the configurations in which each assignment and constraint of the job's model fails or leaves its
/// variable's type. Like NuSMV, it counts unreachable states too. For a fault in a selected configuration it
/// throws an `InputError`, with a state that shows it.
void findFaults(const Job& job, const Listener& listener);

}  // namespace fsmv
