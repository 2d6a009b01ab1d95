// The meaning of each operator on constants.
#pragma once

#include "syntax/expr.h"

namespace fsmv {

/// The constant that `op` gives on well-typed constant `operands`. Null where it is undefined, as
/// for a division by zero, and for an operator on sets or a temporal one.
[[nodiscard]] Expr evaluate(Op op, std::span<const Expr> operands);

/// `value` as an integer, or its lowest bits as a word if `type` is one.
[[nodiscard]] Expr numberOfType(std::int64_t value, Type type);

/// What `op`, which is `uwconst` or `swconst`, makes of `value`. Refuses one that does not fit.
[[nodiscard]] Expr wordConstant(Op op, std::int64_t value, std::int64_t width, Location where);

}  // namespace fsmv
