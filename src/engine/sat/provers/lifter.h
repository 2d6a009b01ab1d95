#pragma once

#include "engine/sat/encoding/problem.h"
#include "logic/sat/solver.h"

namespace fsmv {

/// Lifting by justification: widens one state to a cube of states that do the same with the same inputs.
class Lifter {
public:
    struct Lifted {
        Gates cube;    ///< literals of latches, in ascending order
        Gates inputs;  ///< those that are true
    };

    explicit Lifter(const Problem& problem);

    /// The latches that it takes to make all `targets` true, as they are in what `solver` has found. Where
    /// either of two would do, it prefers the one with the higher `activity`, by node.
    [[nodiscard]] Lifted lift(const Solver& solver, const Gates& targets, const std::vector<float>& activity);

private:
    struct Entry {
        bool isLatch = false;
        bool value = false;
        /// The lowest activity among the latches that justify the value.
        float worth = 0;
        std::uint32_t evaluatedIn = 0;
        std::uint32_t justifiedIn = 0;
    };

    [[nodiscard]] bool valueOf(Gate gate) const { return entries_[gate.node()].value != gate.isNegated(); }
    [[nodiscard]] Gate falseOperandOf(Gate gate) const;
    void evaluate(const Solver& solver, const Gates& targets, const std::vector<float>& activity,
                  Gates& inputs);

    std::vector<Entry> entries_;
    std::uint32_t round_ = 0;
};

}  // namespace fsmv
