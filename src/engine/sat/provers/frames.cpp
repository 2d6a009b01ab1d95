#include "engine/sat/provers/frames.h"

#include <algorithm>

#include "syntax/assertion.h"
#include "tuning.h"

namespace fsmv {
namespace {

Gates clauseAgainst(Gates cube) {
    for (Gate& literal : cube) literal = !literal;
    return cube;
}

bool isWithin(const StateCube& narrow, const StateCube& wide) {
    return wide.size() <= narrow.size() && std::ranges::includes(narrow, wide);
}

}  // namespace

Frames::Frames(const Problem& problem)
    : problem_(problem), latches_(Gate::nodeCount()), frames_(1), allowance_(tuning::sat::firstAllowance) {
    for (const Latch& latch : problem.latches) latches_[latch.now.node()] = &latch;
    for (const Gate condition : problem.atFirst()) {
        initial_.add(condition);
        frames_.front().solver.add(condition);
    }
}

void Frames::extend() {
    frames_.emplace_back().solver.add(allowed_);
}

void Frames::restrictTo(Gate allowed) {
    allowed_ &= allowed;
    initial_.add(allowed);
    for (Frame& frame : frames_) frame.solver.add(allowed);
}

bool Frames::ask(std::size_t frame, const Gates& assumed) {
    if (const auto answer = frames_[frame].solver.solveWithin(assumed, allowance_)) return *answer;
    allowance_ *= 2;
    throw QuestionPostponed();
}

bool Frames::hasBadState(std::size_t frame) {
    return ask(frame, {problem_.bad});
}

Gates Frames::stepInto(const StateCube& cube) const {
    Gates conditions{problem_.step};
    for (const Gate literal : cube) conditions.push_back(nextOf(literal));
    return conditions;
}

bool Frames::hasStepInto(const StateCube& cube, std::size_t frame) {
    if (frame > 0) frames_[frame].solver.addClauseOnce(clauseAgainst(cube));
    return ask(frame, stepInto(cube));
}

StateCube Frames::coreOf(const StateCube& cube, std::size_t frame) {
    StateCube core;
    std::ranges::copy_if(cube, std::back_inserter(core),
                         [&](Gate literal) { return frames_[frame].solver.needed(nextOf(literal)); });
    if (!hasInitialState(core)) return core;
    if (const auto late =
            std::ranges::find_if(cube, [this](Gate literal) { return isFalseAtFirst(literal); });
        late != cube.end()) {
        core.push_back(*late);
    } else if (initial_.solve(cube)) {
        return cube;
    } else {
        std::ranges::copy_if(cube, std::back_inserter(core),
                             [this](Gate literal) { return initial_.needed(literal); });
    }
    std::ranges::sort(core);
    core.erase(std::unique(core.begin(), core.end()), core.end());
    return core;
}

bool Frames::hasInitialState(const StateCube& cube) {
    if (std::ranges::any_of(cube, [this](Gate literal) { return isFalseAtFirst(literal); })) return false;
    return (isTrue(problem_.initial) && isTrue(allowed_)) || initial_.solve(cube);
}

Gates Frames::initialStateIn(const StateCube& cube) {
    const bool hasOne = initial_.solve(cube);
    FSMV_ASSERT(hasOne);
    Gates state;
    for (const Latch& latch : problem_.latches) {
        if (initial_.valueOf(latch.now)) state.push_back(latch.now);
    }
    return state;
}

void Frames::exclude(const StateCube& cube, std::size_t frame, std::size_t firstNew) {
    const Gates clause = clauseAgainst(cube);
    for (std::size_t earlier = 1; earlier <= frame; ++earlier) {
        std::erase_if(frames_[earlier].cubes, [&](const StateCube& other) { return isWithin(other, cube); });
        if (earlier >= firstNew) frames_[earlier].solver.addClause(clause);
    }
    frames_[frame].cubes.push_back(cube);
}

std::optional<std::size_t> Frames::lastWithout(const StateCube& cube, std::size_t frame) const {
    for (std::size_t later = frames_.size(); later-- > frame;) {
        if (std::ranges::any_of(frames_[later].cubes,
                                [&](const StateCube& other) { return isWithin(cube, other); }))
            return later;
    }
    return std::nullopt;
}

}  // namespace fsmv
