// What an engine says of one specification.
#pragma once

#include <string>
#include <variant>

#include "syntax/expr.h"

namespace fsmv {

/// It is true in every configuration.
struct Proved {};

/// It is false in some configuration.
struct Refuted {
    /// Which, as a condition on features. Null from an engine that cannot tell.
    Expr configurations{};
    /// The search goes on. Otherwise it is true in all that `configurations` leaves out.
    bool mayBeMore = false;
};

struct Undecided {
    std::string reason;
};

using Outcome = std::variant<Proved, Refuted, Undecided>;

}  // namespace fsmv
