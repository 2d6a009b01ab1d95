// The feature expressions of transition systems.
#pragma once

#include "compose/transition_systems/passage.h"
#include "syntax/expr.h"

namespace fsmv::transition_systems {

// Each gives a written condition, with an `Op::Name` for each feature.
[[nodiscard]] Expr readFts4vmcGuard(const Passage& passage);
[[nodiscard]] Expr readVibesGuard(const Passage& passage);

}  // namespace fsmv::transition_systems
