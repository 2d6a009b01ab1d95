// Numbers and words as NuSMV writes them.
#pragma once

#include <string>
#include <string_view>

#include "syntax/expr.h"

namespace fsmv {

[[nodiscard]] Expr readInteger(std::string_view digits, Location where);

/// A constant such as `0ud8_200` or `0h_FF`.
[[nodiscard]] Expr readWord(std::string_view text, Location where);
[[nodiscard]] std::string printWord(Expr word);

}  // namespace fsmv
