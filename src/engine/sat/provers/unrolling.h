#pragma once

#include <unordered_map>

#include "engine/sat/encoding/problem.h"
#include "logic/sat/solver.h"

namespace fsmv {

/// A copy of a problem's gates for each step of a path, made as far as they are asked for.
class Unrolling {
public:
    enum class Start : std::uint8_t { Initial, Anywhere };

    /// From the initial states, the latches with a fixed first value are constants, which fold away much.
    Unrolling(const Problem& problem, Start start);

    [[nodiscard]] Gate at(std::size_t step, Gate gate);
    /// The path of `length` states that `solver` has found.
    [[nodiscard]] Stimulus stimulusIn(const Solver& solver, std::size_t length) const;

private:
    [[nodiscard]] std::optional<Gate> known(std::size_t step, Gate gate) const;
    /// The copy of a node, or else what must be copied first.
    std::optional<Gate> copyOf(std::size_t step, Gate node, std::vector<std::pair<std::size_t, Gate>>& open);

    Start start_;
    std::unordered_map<std::uint32_t, Latch> latches_;
    std::vector<std::unordered_map<std::uint32_t, Gate>> copies_;
    /// For each step, the leaves that have a leaf as their copy.
    std::vector<Gates> free_;
};

}  // namespace fsmv
