// Path formulas by the tableau of Clarke, Grumberg and Hamaguchi.
#pragma once

#include "engine/bdd/encoding/system.h"

namespace fsmv {

struct Product {
    /// It has no COMPASSION: each such constraint has become a bit and a justice condition.
    System system;
    /// The states from which each fair path satisfies the formula.
    Bdd accepting;
};

/// `path` is in negation normal form. `stateSet` evaluates its largest subformulas that are no path formulas.
[[nodiscard]] Product withTableau(const System& system, Expr path, const std::function<Bdd(Expr)>& stateSet);

/// Enough spare bits for any tableau that `formula` needs, with or without its negation.
[[nodiscard]] int tableauBits(Expr formula);

}  // namespace fsmv
