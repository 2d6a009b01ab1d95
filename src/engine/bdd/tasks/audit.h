#pragma once

#include "runtime/listener.h"

namespace fsmv {

/// Looks for what silently makes answers vacuous. It reports its findings again as they grow, so a
/// budget that runs out loses only the later ones.
void audit(const Job& job, const Listener& listener);

}  // namespace fsmv
