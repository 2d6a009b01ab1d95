// IC3's frames. Frame 0 is the initial states, and each later one has all states that so many steps can
// reach.
#pragma once

#include <deque>
#include <exception>

#include "engine/sat/encoding/problem.h"
#include "logic/sat/solver.h"

namespace fsmv {

/// A conjunction of literals of latches, in ascending order.
using StateCube = Gates;

/// A question took more than its allowance, which is now larger. Nothing else has changed.
class QuestionPostponed : public std::exception {};

class Frames {
public:
    explicit Frames(const Problem& problem);

    [[nodiscard]] std::size_t last() const { return frames_.size() - 1; }
    void extend();
    void restrictTo(Gate allowed);
    [[nodiscard]] Gate allowed() const { return allowed_; }

    /// It has the state and inputs of a yes to the last question about `frame`.
    [[nodiscard]] const Solver& solverOf(std::size_t frame) const { return frames_[frame].solver; }
    [[nodiscard]] bool hasBadState(std::size_t frame);
    /// Whether a state of `frame` outside `cube` has a step into it.
    [[nodiscard]] bool hasStepInto(const StateCube& cube, std::size_t frame);
    /// After a no to that, the unsatisfiable core: the part of `cube` that was enough, and that has no
    /// initial state.
    [[nodiscard]] StateCube coreOf(const StateCube& cube, std::size_t frame);
    [[nodiscard]] bool hasInitialState(const StateCube& cube);
    /// The latches that are true in an initial state of `cube`, which must have one.
    [[nodiscard]] Gates initialStateIn(const StateCube& cube);
    /// The conditions for a step into `cube`.
    [[nodiscard]] Gates stepInto(const StateCube& cube) const;

    /// Takes `cube` out of the frames from 1 to `frame`. Those before `firstNew` lack it already.
    void exclude(const StateCube& cube, std::size_t frame, std::size_t firstNew = 1);
    /// The last frame that plainly lacks `cube`, if that is `frame` or later.
    [[nodiscard]] std::optional<std::size_t> lastWithout(const StateCube& cube, std::size_t frame) const;
    /// The cubes that `frame` lacks, and that the next one may have.
    [[nodiscard]] const std::vector<StateCube>& cubesOf(std::size_t frame) const {
        return frames_[frame].cubes;
    }

private:
    struct Frame {
        Solver solver{Solver::Use::ManyEasyQuestions};
        std::vector<StateCube> cubes{};
    };

    [[nodiscard]] const Latch& latchOf(Gate literal) const { return *latches_[literal.node()]; }
    [[nodiscard]] Gate nextOf(Gate literal) const {
        return latchOf(literal).next.negatedIf(literal.isNegated());
    }
    [[nodiscard]] bool isFalseAtFirst(Gate literal) const {
        return latchOf(literal).initially == literal.isNegated();
    }
    bool ask(std::size_t frame, const Gates& assumed);

    const Problem& problem_;
    /// By node.
    std::vector<const Latch*> latches_;
    std::deque<Frame> frames_;
    /// It has only the initial states, and so answers faster than frame 0.
    Solver initial_{Solver::Use::ManyEasyQuestions};
    Gate allowed_ = Gate::constant(true);
    std::size_t allowance_;
};

}  // namespace fsmv
