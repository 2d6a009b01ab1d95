// Paths on which a variable changes only where it has to.
#pragma once

#include <optional>
#include <vector>

#include "engine/bdd/encoding/system.h"

namespace fsmv {

/// What one position of a path must satisfy, whichever states the path has.
struct Waypoint {
    Bdd onState = Bdd::constant(true);
    /// The step into that state is one of this system's. Null for the first.
    System* system = nullptr;
    Bdd onStep = Bdd::constant(true);
    /// The step only gets the path somewhere, and shows nothing by itself.
    bool isOptional = false;
    /// The state shows something by itself.
    bool isGoal = false;
};

/// A path that passes the same waypoints as `states`, with the same length and loop. It holds as many
/// variables still throughout as a greedy search can, and changes each of the others as late as possible. The
/// last state of a loop repeats the one at `loopStart`.
[[nodiscard]] std::vector<Valuation> quietened(const std::vector<Valuation>& states,
                                               const std::vector<Waypoint>& waypoints,
                                               std::optional<std::size_t> loopStart);

}  // namespace fsmv
