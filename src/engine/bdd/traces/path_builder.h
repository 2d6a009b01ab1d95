// One concrete path, grown at its end.
#pragma once

#include "engine/bdd/search/fixpoints.h"
#include "engine/bdd/traces/quieting.h"

namespace fsmv {

/// The path would have more steps than anyone can read.
class PathTooLong : public std::exception {};

/// The states at each distance from the first set, as far as a search has gone.
struct Rings {
    std::vector<Bdd> byDistance;
    Bdd all;
};

class PathBuilder {
public:
    /// The path starts in one of `start`; the first extension chooses which.
    /// Paths in one system can share `opening`, since many begin with the same search.
    PathBuilder(const Layout& layout, const Bdd& start, Rings* opening = nullptr)
        : layout_(layout), end_(start), opening_(opening), waypoints_{{start}} {}

    /// The last state, or the candidates for the first.
    [[nodiscard]] const Bdd& end() const { return end_; }
    /// Narrows the choice of the first state, or of the last state's tableau bits.
    void narrow(const Bdd& states) {
        end_ &= states;
        waypoints_.back().onState &= states;
        waypoints_.back().isGoal = true;
    }
    void settle(const System& system);

    /// One step into `goal` that satisfies `onStep`.
    void step(System& system, const Bdd& goal, const Bdd& onStep = Bdd::constant(true));
    /// A shortest path through `meanwhile` into `goal`. If there is none, it goes as far as it can and
    /// returns false. Only `narrow` binds a quieter path to the goal.
    bool walk(System& system, const Bdd& meanwhile, const Bdd& goal);
    /// A loop that meets each of `justice`. Each state in `fair` must start such a path within it.
    void closeLoop(System& system, const Bdd& fair, const std::vector<Bdd>& justice);

    /// Ends the path, and takes a quieter one that shows the same, unless that takes long. The systems of all
    /// steps must still exist.
    void quieten();

    /// Each state has the inputs of the step out of it.
    [[nodiscard]] std::span<const Valuation> states() const {
        return std::span(states_).first(states_.size() - (loopStart_ ? 1 : 0));
    }
    [[nodiscard]] std::optional<std::size_t> loopStart() const { return loopStart_; }

private:
    /// Up to the first that meets `goal`, or else all.
    std::vector<Bdd> ringsUpTo(System& system, const Bdd& meanwhile, const Bdd& goal);
    void dropDetours();
    void append(System& system, const Valuation& next, const Bdd& onStep);

    const Layout& layout_;
    Bdd end_;
    Rings* opening_;
    /// A loop ends in the state that it starts in.
    std::vector<Valuation> states_;
    std::vector<Waypoint> waypoints_;
    std::optional<std::size_t> loopStart_;
};

}  // namespace fsmv
