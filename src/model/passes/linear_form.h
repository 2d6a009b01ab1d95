#pragma once

#include "model/model.h"

namespace fsmv {

/// The LTL formula, in negation normal form, of the paths that violate `spec`. Null if no single path can
/// show a violation by the form of `spec`, as for `AG EF p`. It is not for invariants.
[[nodiscard]] Expr linearViolationOf(const Spec& spec, const Model& model);

/// Whether each path that satisfies this formula in negation normal form has a finite prefix that shows it.
[[nodiscard]] bool hasFiniteWitnesses(Expr path);

}  // namespace fsmv
