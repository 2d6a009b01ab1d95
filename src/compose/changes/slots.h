// One assignment to one variable or array element, with all that features put in front of it.
#pragma once

#include "compose/instances/eras.h"

namespace fsmv {

struct Slot {
    /// The instance whose text will have the assignment.
    const Instance* home = nullptr;
    /// As `home` writes it: `v`, `init(v)` or `next(v)`.
    Expr target;
    /// Absent for a target that flattening will refuse.
    std::optional<Referent> variable{};
    /// The value that applies in every variant, if there is one. It has no guard.
    std::optional<Branch> old{};
    /// The later ones win.
    std::vector<Branch> overrides{};
    /// The features that must be on for there to be an assignment at all, if it is INTRODUCEd to an older
    /// variable. It is then the first override.
    Eras introducedBy{};
    /// The item that it comes from: an assignment, or else the first IMPOSE.
    const Item* item = nullptr;
};

}  // namespace fsmv
