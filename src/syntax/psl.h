// The meaning that NuSMV gives to PSL, in CTL or LTL.
#pragma once

#include "syntax/module.h"

namespace fsmv {

struct LoweredPsl {
    /// `PslSpec` for what NuSMV refuses. The formula is then an `Op::Text` with the reason.
    Section section;
    Expr formula;
};

/// Each operator of `parsed` is an `Op::Psl`, with its spelling as its text.
[[nodiscard]] LoweredPsl lowerPsl(Expr parsed);

}  // namespace fsmv
