// Names as a module writes them: `x`, `lift.door`, `a[1]`.
#pragma once

#include <string>
#include <unordered_set>

#include "syntax/module.h"

namespace fsmv {

/// The same text for every way to write one name or assignment target.
[[nodiscard]] std::string keyOf(Expr path);

/// One conjunction of the conditions that are not null; null if none is left.
[[nodiscard]] Expr writtenAnd(const Exprs& conditions);

/// The type of the innermost elements of an array type; any other type itself.
[[nodiscard]] Expr elementType(Expr type);
[[nodiscard]] inline bool isWordType(Expr type) {
    return type.is(Op::UnsignedType) || type.is(Op::SignedType);
}

/// The set of all values of `type`, where NuSMV can write one; else null.
[[nodiscard]] Expr everyValue(Expr type);

/// Adds the enumeration constants that `item` declares.
void collectConstants(const Item& item, Exprs& constants);

/// Every name that a module declares, and every constant: what a new name must avoid.
[[nodiscard]] std::unordered_set<std::string> namesIn(const Module& module);

}  // namespace fsmv
