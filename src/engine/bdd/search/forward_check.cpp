#include "engine/bdd/search/forward_check.h"

#include "logic/bdd/manager.h"

namespace fsmv {

ForwardCheck::ForwardCheck(System& system, const Bdd& start, const Bdd& meanwhile,
                           const std::optional<Bdd>& goal)
    : system_(system),
      goal_(goal),
      region_(system, Direction::Forward, system.invariant & (meanwhile | goal.value_or(Bdd())),
              start & system.invariant & (meanwhile | goal.value_or(Bdd()))) {}

void ForwardCheck::advance(std::size_t allowance) {
    endsWithin(allowance, [this] {
        while (!isOver()) step();
    });
}

void ForwardCheck::step() {
    if (goal_ && !isFalse(region_.reached() & *goal_)) {
        state_ = State::GivenUp;
    } else if (!region_.isComplete()) {
        region_.step(system_.invariant, [this](const Bdd& states) { return system_.relation.image(states); });
    } else if (goal_ || recurring_ == Bdd()) {
        state_ = State::RuledOut;
    } else {
        const Bdd before = recurring_.value_or(region_.reached());
        recurring_ = before & system_.relation.image(before);
        if (recurring_ == before && !isFalse(before)) state_ = State::GivenUp;
    }
}

}  // namespace fsmv
