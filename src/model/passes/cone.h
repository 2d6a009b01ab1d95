#pragma once

#include "model/model.h"

namespace fsmv {

/// The part of a model that can influence its specifications. An assignment always has a solution, so one
/// that nothing reads can go; a constraint can end a path, so all of them stay.
[[nodiscard]] Model coneOfInfluence(const Model& model);

/// The variables in an expression, in order of first occurrence.
[[nodiscard]] Exprs variablesIn(Expr expr);

}  // namespace fsmv
