// Forward model checking (Iwashita, Nakata and Hirose), to rule out a path that a premise does not allow.
#pragma once

#include "engine/bdd/search/reachability.h"

namespace fsmv {

/// A backward search finds all states that start some kind of path, and that can be an intricate set. Often
/// only those of a premise matter, and what they lead to is a simple one. It ignores fairness and follows
/// unreachable states too, so it can only show that there is no path.
class ForwardCheck {
public:
    /// For a path from `start` through `meanwhile`: into `goal`, or without one an infinite path.
    ForwardCheck(System& system, const Bdd& start, const Bdd& meanwhile, const std::optional<Bdd>& goal);

    /// Works for about this long, unless it is over.
    void advance(std::size_t allowance);
    [[nodiscard]] bool isOver() const { return state_ != State::Searching; }
    [[nodiscard]] bool hasRuledOut() const { return state_ == State::RuledOut; }

private:
    enum class State : std::uint8_t { Searching, RuledOut, GivenUp };

    void step();

    System& system_;
    std::optional<Bdd> goal_;
    Reachability region_;
    /// Once the region is complete: its states that are at the end of ever longer paths within it.
    std::optional<Bdd> recurring_;
    State state_ = State::Searching;
};

}  // namespace fsmv
