// Smaller or simpler models with the same answers.
#pragma once

#include "model/model.h"

namespace fsmv {

/// A variable with `next(v) := v` becomes frozen, so that it needs no copy for the next state.
[[nodiscard]] Model freezeUnchanging(Model model);

/// A variable with a deterministic `v := e` gives way to `e`. Adds each such variable and its `e` to
/// `definitions`.
[[nodiscard]] Model inlineDetermined(Model model, std::vector<std::pair<Expr, Expr>>& definitions);

/// A model with the same paths, in which each `next` has one value, and new inputs make the choices.
/// Equations in a TRANS become such assignments where they can, and an assignment for every state becomes an
/// INVAR.
[[nodiscard]] Model withFunctionalSteps(Model model);

/// The part of a model that can influence its specifications. An assignment always has a solution, so one
/// that nothing reads can go; a constraint can end a path, so all of them stay.
[[nodiscard]] Model coneOfInfluence(const Model& model);

/// The variables in an expression, in order of first occurrence.
[[nodiscard]] Exprs variablesIn(Expr expr);

}  // namespace fsmv
