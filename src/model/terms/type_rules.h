// NuSMV's type rules.
#pragma once

#include <string>

#include "syntax/expr.h"

namespace fsmv {

inline constexpr Type booleanType{Kind::Boolean};

/// Refuses operands of the wrong type.
[[nodiscard]] Type resultType(Op op, std::span<const Expr> operands, Location where);
/// Whether the operator itself can be undefined on operands of these types.
[[nodiscard]] bool canFail(Op op, std::span<const Expr> operands);

/// The least type that holds the values of both; `Kind::None` if there is none.
[[nodiscard]] Type join(Type a, Type b);
/// Whether values of the two types may be compared.
[[nodiscard]] bool comparable(Type a, Type b);
[[nodiscard]] bool assignable(Type variable, Type value);
[[nodiscard]] std::string describe(Type type);

/// Advice for a number that stands where a boolean belongs; empty for any other expression.
[[nodiscard]] std::string booleanHint(Expr found);

}  // namespace fsmv
