// The tokens of a feature expression.
#pragma once

#include "compose/transition_systems/passage.h"
#include "syntax/token_cursor.h"

namespace fsmv::transition_systems {

/// The passage must outlive them.
[[nodiscard]] TokenCursor guardTokens(const Passage& passage);

}  // namespace fsmv::transition_systems
