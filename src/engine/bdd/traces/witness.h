#pragma once

#include "engine/bdd/search/evaluator.h"
#include "engine/bdd/traces/path_builder.h"

namespace fsmv {

/// Extends `path`, whose end has a fair state that satisfies `formula`, as far as one path can show why.
/// Returns the subformula that is left to hold in the last state, or null if the path is a loop.
[[nodiscard]] Expr demonstrate(Expr formula, const Bdd& variant, System& system, Evaluator& evaluator,
                               PathBuilder& path);

}  // namespace fsmv
