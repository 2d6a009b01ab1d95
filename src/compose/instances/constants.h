// Constant expressions, before any type is checked. A constant is a word or an integer; a boolean is 0 or 1,
// as in the CMU dialect.
#pragma once

#include <optional>

#include "syntax/expr.h"

namespace fsmv {

/// Null for anything but a number, a word, TRUE or FALSE as written.
[[nodiscard]] Expr constantSpelt(Expr literal);

/// What `op` makes of constants. Null where it is undefined, or not for their types.
[[nodiscard]] Expr constantResult(Op op, const Exprs& constants);

/// A word counts as the unsigned number that it is in an index. Absent for null, and for too large a word.
[[nodiscard]] std::optional<std::int64_t> asIndex(Expr constant);

}  // namespace fsmv
