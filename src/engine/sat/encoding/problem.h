// The one question that the provers answer: can a circuit get to a bad state?
#pragma once

#include <optional>

#include "logic/sat/gate.h"

namespace fsmv {

struct Latch {
    Gate now;  ///< a leaf
    Gate next;
    std::optional<bool> initially{};
};

/// Each leaf that is no latch is an input.
struct Problem {
    std::vector<Latch> latches{};
    /// What else the latches must satisfy at first.
    Gate initial = Gate::constant(true);
    /// It must be true of each state and its inputs, but for the last.
    Gate step = Gate::constant(true);
    Gate bad{};

    /// All are true in just the initial states.
    [[nodiscard]] Gates atFirst() const;
    /// All that its gates read, each after its operands.
    [[nodiscard]] Gates gates() const;
    /// Without the latches that bear neither on the answer nor on `alsoRead`, but for those that never
    /// change.
    [[nodiscard]] Problem withinCone(const Gates& alsoRead = {}) const;
};

/// One way to violate a specification: a bad state, or with `recurring`, an endless path on which each of
/// those is true again and again.
struct Hazard {
    Problem problem;
    std::optional<Gates> recurring{};
};

/// The leaves that are true at each step of a path: its inputs, and at first its latches that have no fixed
/// value.
using Stimulus = std::vector<Gates>;

}  // namespace fsmv
