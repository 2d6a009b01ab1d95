// NuSMV refuses a model for a failing case or a value out of range in any state at all. A shield takes such
// text out of the states that no checked variant has.
#pragma once

#include "compose/composition.h"

namespace fsmv {

struct Shield {
    /// A DEFINE of `main` that is true where the text must not be evaluated.
    Expr excluded;
    /// The flat target of an assignment, such as `next(lift.floor)`; empty for any other text.
    std::string target{};
    /// The item with that other text.
    Location where = Location::Nowhere;
};

[[nodiscard]] Composition withShields(Composition composition, const std::vector<Shield>& shields);

}  // namespace fsmv
