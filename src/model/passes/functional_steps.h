#pragma once

#include "model/model.h"

namespace fsmv {

/// A model with the same paths, in which each `next` has one value, and new inputs make the choices.
/// Equations in a TRANS become such assignments where they can, and an assignment for every state becomes an
/// INVAR.
[[nodiscard]] Model withFunctionalSteps(Model model);

}  // namespace fsmv
