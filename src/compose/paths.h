// Names as a module writes them: `x`, `lift.door`, `a[1]`.
#pragma once

#include <string>
#include <unordered_set>

#include "syntax/module.h"

namespace fsmv {

/// The same text for every way to write one name or assignment target.
[[nodiscard]] std::string keyOf(Expr path);

/// Adds the enumeration constants that `item` declares.
void collectConstants(const Item& item, Exprs& constants);

/// Every name that a module declares, and every constant: what a new name must avoid.
[[nodiscard]] std::unordered_set<std::string> namesIn(const Module& module);

}  // namespace fsmv
