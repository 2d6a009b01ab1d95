#pragma once

#include "syntax/expr.h"

namespace fsmv {

/// A PSL formula as LTL, if it has only `always`, `never`, `eventually!`, `next`, `until` and connectives
/// over comparisons, bracketed so that PSL's precedence does not matter. Null for any other.
[[nodiscard]] Expr pslAsLtl(Expr psl);

}  // namespace fsmv
