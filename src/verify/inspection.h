// Questions about the model itself. The built-in engine answers them, whichever engine checks the
// specifications.
#pragma once

#include "verify/ledger.h"

namespace fsmv {

/// Throws an `InputError` for a failing case, a division by zero or a value out of range. Returns how the
/// search ended, so that no verdict is given on a model that could not be cleared.
[[nodiscard]] JobEnd validate(const Family& family, Engine& builtin, JobRunner& runner);

/// Submits a job that adds warnings to the ledger: no initial state, no fair path, dead ends, idle features.
void startAudit(Ledger& ledger, Engine& builtin);

}  // namespace fsmv
