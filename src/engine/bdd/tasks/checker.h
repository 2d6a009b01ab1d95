#pragma once

#include "runtime/listener.h"

namespace fsmv {

/// Answers each specification of the job with the exact set of configurations that violate it.
void check(const Job& job, const Listener& listener);

}  // namespace fsmv
