// Equivalent forms of generated conditions that are easier to read.
#pragma once

#include "model/terms/build.h"
#include "syntax/cases.h"

namespace fsmv {

/// A definition of `body`, unless that is as short as a name.
[[nodiscard]] Expr namedUnlessShort(std::string_view name, Expr body);

/// `x_is_3` for `x = 3`; empty for anything but a comparison of names and constants.
[[nodiscard]] std::string nameOfComparison(Expr atom);

/// The `&` or `|` of the operands, less those that plainly make no difference beside another.
[[nodiscard]] Expr withoutRedundancy(Op connective, Exprs operands);

/// The Boolean case with these branches, or the same with connectives where it has few or constant ones.
[[nodiscard]] Expr shortestForm(const std::vector<CaseBranch>& branches);

/// A condition on steps with `state -> step` in place of each `!state | step`.
[[nodiscard]] Expr asImplications(Expr condition);

}  // namespace fsmv
