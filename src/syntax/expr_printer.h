// Expressions as NuSMV text.
#pragma once

#include <string>

#include "syntax/expr.h"

namespace fsmv {

class Comments;

/// On one line.
[[nodiscard]] std::string toString(Expr expr);

/// On one line, and cut short if it would swamp a message.
[[nodiscard]] std::string abbreviated(Expr expr);

/// Appends `expr` with one line per case branch, and with long lines broken and indented by `indent`.
void appendLaidOut(std::string& text, Expr expr, std::size_t indent, Comments* comments = nullptr);

}  // namespace fsmv
