// Smaller models with the same answers.
#pragma once

#include "model/model.h"

namespace fsmv {

/// A variable with `next(v) := v` becomes frozen, so that it needs no copy for the next state.
[[nodiscard]] Model freezeUnchanging(Model model);

/// A variable with a deterministic `v := e` gives way to `e`. Adds each such variable and its `e` to
/// `definitions`.
[[nodiscard]] Model inlineDetermined(Model model, std::vector<std::pair<Expr, Expr>>& definitions);

}  // namespace fsmv
