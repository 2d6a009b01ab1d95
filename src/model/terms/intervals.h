// Bounds on integer expressions. They size bit vectors, and spare most range checks a BDD.
#pragma once

#include "syntax/expr.h"

namespace fsmv {

/// NuSMV computes in 32 bits and wraps, so bounds beyond that allow every 32-bit value.
[[nodiscard]] Type integerType(std::int64_t low, std::int64_t high);

/// For a unary operator, pass its operand twice.
[[nodiscard]] Type arithmeticType(Op op, Type a, Type b);

/// The type of `toint` of a value.
[[nodiscard]] Type numericRange(Type type);

}  // namespace fsmv
