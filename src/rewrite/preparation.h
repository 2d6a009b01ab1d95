#pragma once

#include "model/model.h"

namespace fsmv {

/// An equivalent model that the abstractions can take apart. No feature stands under `next`, where its
/// input could not. No term can fail, because an approximated guard may no longer protect it.
[[nodiscard]] Model prepareForAbstraction(const Model& model);

/// `next(value)`, with the `next` moved below all features.
[[nodiscard]] Expr nextBelowFeatures(Expr value);

}  // namespace fsmv
