#pragma once

#include "engine/job.h"

namespace fsmv {

/// Throws an `InputError`, with a state that shows it, for the first assignment or constraint of the job's
/// model that fails or leaves its variable's type. Like NuSMV, it counts unreachable states too.
void refuseFaults(const Job& job);

}  // namespace fsmv
