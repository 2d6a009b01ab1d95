// Arrays exist only while a model is flattened: an `Op::Array` node lists its elements.
// Operations on arrays become operations on the elements.
#pragma once

#include "model/terms/typing.h"
#include "syntax/cases.h"

namespace fsmv {

/// `array[index]`, for an index that may vary.
[[nodiscard]] Expr selectElement(Expr array, Expr index, Location where);

/// A case whose values may be arrays.
[[nodiscard]] Expr caseOf(const std::vector<CaseBranch>& branches, Location where, Mark mark = Unmarked);

/// `change` applied to each element, or to `value` if it is no array. It is given the indices, as `[0][1]`.
[[nodiscard]] Expr mapElements(Expr value, const std::function<Expr(Expr, const std::string&)>& change,
                               const std::string& indices = {});

/// Refuses two values unless they are both arrays with the same indices, or both no arrays.
void requireSameShape(Expr a, Expr b, Location where);

}  // namespace fsmv
