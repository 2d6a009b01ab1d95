#pragma once

#include "compose/instances/hierarchy.h"
#include "syntax/diagnostic.h"

namespace fsmv {

/// The error for a name that `scope` does not know, with its likeliest cause.
[[nodiscard]] InputError undefinedName(Hierarchy& hierarchy, Expr path, const Instance& scope);

/// The error for `cycle`, whose last name leads back to its first.
[[nodiscard]] InputError circularDefinition(Location where, const std::vector<std::string>& cycle);

}  // namespace fsmv
