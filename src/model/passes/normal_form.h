// Temporal formulas in the few shapes that the rewriters and engines handle.
#pragma once

#include "model/model.h"

namespace fsmv {

/// The formula without bounded operators and with `!` only on atoms and on `E [ U ]`,
/// which has no dual in CTL. `&` and `|` are its only other connectives. An atom has no temporal operator.
[[nodiscard]] Expr negationNormalForm(Expr formula);
/// The same for its negation.
[[nodiscard]] Expr negatedNormalForm(Expr formula);

/// `E path` for a `path` in negation normal form, with CTL operators in place of as much of it as they
/// can express. They are far cheaper than a tableau, but blind to COMPASSION.
[[nodiscard]] Expr existsPath(Expr path);

/// For a state formula that is false in a fair state: what some path from there satisfies, and shows a part
/// of why. It has no universal operator outermost. For `EG p` it is `EF !p`, and for `EF p` it is `EG !p`.
[[nodiscard]] Expr oneWayToFail(Expr formula);

/// A CTL operator as a path quantifier over an LTL operator, as in `AG p` to `A G p`.
[[nodiscard]] Expr withQuantifier(Expr formula);

[[nodiscard]] bool isPureCtl(Expr formula);

/// Whether an LTL operator stands outside all path quantifiers, so that the formula speaks of a path.
[[nodiscard]] bool isPathFormula(Expr formula);

/// For a formula in negation normal form.
[[nodiscard]] bool hasExistential(Expr formula);
[[nodiscard]] bool hasUniversal(Expr formula);

/// A CTL* specification as CTL or LTL, if it has the shape of either; any other specification as it is.
/// CTL ignores COMPASSION, so it is no substitute in a model that has some.
[[nodiscard]] Spec narrowedLogic(Spec spec, bool hasCompassion);

/// The LTL formula, in negation normal form, of the paths that violate `spec`. Null if no single path can
/// show a violation by the form of `spec`, as for `AG EF p`. It is not for invariants.
[[nodiscard]] Expr linearViolationOf(const Spec& spec, const Model& model);

/// Whether each path that satisfies this formula in negation normal form has a finite prefix that shows it.
[[nodiscard]] bool hasFiniteWitnesses(Expr path);

}  // namespace fsmv
