// COMPASSION in a form that NuSMV 2.7 gets right.
#pragma once

#include "model/model.h"

namespace fsmv {

/// Under COMPASSION, NuSMV loses the paths that need different inputs for different fairness conditions, and
/// so can call a false LTL formula true.
[[nodiscard]] bool compassionMisleadsNuSmv(const Model& model);

/// Without COMPASSION, which becomes a premise of each LTL formula. It does not bear on CTL or invariants.
[[nodiscard]] Model withCompassionAsPremises(Model model);

}  // namespace fsmv
