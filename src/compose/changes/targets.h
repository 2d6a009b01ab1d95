// The single variables that an assignment or an IMPOSE gives a value.
#pragma once

#include "compose/instances/scopes.h"

namespace fsmv {

struct AssignedElement {
    Expr target;  ///< `v`, `init(v)` or `next(v)`, as the item's module would write it
    Expr value;
    /// What the target names behind any parameters. Absent for text that flattening will refuse.
    std::optional<Referent> variable;
};

/// One for each element, if `item` assigns a whole array. Adds the parameters that its target goes through
/// to `parameters`.
[[nodiscard]] std::vector<AssignedElement> assignedElements(const Item& item, const Instance& scope,
                                                            Scopes& scopes,
                                                            std::vector<const Entity*>* parameters = nullptr);

}  // namespace fsmv
