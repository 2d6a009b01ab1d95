// A random run of one variant.
#pragma once

#include "verify/results.h"

namespace fsmv {

class Engine;
class JobRunner;

struct Simulation {
    Variant variant;
    std::uint64_t seed;
    /// Absent if there is no initial state.
    std::optional<Counterexample> path{};
    bool endsInDeadEnd = false;
};

/// Of the smallest variant of `line`. Throws `Cancelled` if a limit stops it.
[[nodiscard]] Simulation simulate(const ProductLine& line, std::size_t steps, std::uint64_t seed,
                                  Engine& builtin, JobRunner& runner);

}  // namespace fsmv
