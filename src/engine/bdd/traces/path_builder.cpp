#include "engine/bdd/traces/path_builder.h"

#include "engine/bdd/encoding/states.h"
#include "engine/bdd/manager.h"
#include "logic/bdd/manager.h"
#include "tuning.h"

namespace fsmv {
namespace {

Valuation pickOrFail(const Bdd& set, const Valuation& preferred) {
    if (isFalse(set)) throw std::logic_error("a counterexample has no next state");
    return pick(set, preferred);
}

}  // namespace

void PathBuilder::settle(const System& system) {
    if (states_.empty()) states_.emplace_back(layout_.size());
    states_.back() = pickOrFail(end_, states_.back());
    end_ = cubeOf(states_.back(), system.stateBits);
}

void PathBuilder::append(System& system, const Valuation& next, const Bdd& onStep) {
    if (states_.size() > tuning::traces::longest) throw PathTooLong();
    const Bdd following = cubeOf(next, system.stateBits);
    states_.back() =
        pickOrFail(system.relation.steps(end_ & layout_.toNext(following) & onStep), states_.back());
    // The inputs carry over, so that they change only where they have to.
    Valuation state = states_.back();
    for (const int bit : system.stateBits) state[bit] = next[bit];
    states_.push_back(std::move(state));
    waypoints_.push_back({.system = &system, .onStep = onStep});
    end_ = following;
}

void PathBuilder::step(System& system, const Bdd& goal, const Bdd& onStep) {
    settle(system);
    append(system, pickOrFail(system.relation.image(end_, onStep) & system.invariant & goal, states_.back()),
           onStep);
}

std::vector<Bdd> PathBuilder::ringsUpTo(System& system, const Bdd& meanwhile, const Bdd& goal) {
    Rings own;
    auto& [rings, seen] = opening_ != nullptr && states_.empty() && isTrue(meanwhile) ? *opening_ : own;
    if (rings.empty() || rings.front() != end_) rings = {seen = end_};
    const Bdd useful = system.invariant & (meanwhile | goal);
    auto last = std::ptrdiff_t{0};
    for (; isFalse(rings[last] & goal); ++last) {
        if (last + 1 < std::ssize(rings)) continue;
        if (rings.size() > tuning::traces::longest) throw PathTooLong();
        checkpoint();
        const Bdd fresh = (system.relation.image(rings.back() & meanwhile) & useful) - seen;
        if (isFalse(fresh)) break;
        seen |= fresh;
        rings.push_back(fresh);
    }
    return {rings.begin(), rings.begin() + last + 1};
}

bool PathBuilder::walk(System& system, const Bdd& meanwhile, const Bdd& goal) {
    std::vector<Bdd> rings = ringsUpTo(system, meanwhile, goal);
    const bool arrives = !isFalse(rings.back() & goal);
    std::vector<Valuation> backwards{pick(arrives ? rings.back() & goal : rings.back(),
                                          states_.empty() ? Valuation(layout_.size()) : states_.back())};
    for (rings.pop_back(); !rings.empty(); rings.pop_back()) {
        const Bdd leading = system.relation.preimage(cubeOf(backwards.back(), system.stateBits));
        backwards.push_back(pickOrFail(leading & rings.back() & meanwhile, backwards.back()));
    }
    end_ &= cubeOf(backwards.back(), system.stateBits);
    settle(system);
    for (auto state = backwards.rbegin() + 1; state != backwards.rend(); ++state) {
        waypoints_.back().onState &= meanwhile;
        append(system, *state, Bdd::constant(true));
        waypoints_.back().isOptional = true;
    }
    return arrives;
}

// If the way back is cut off, the path has entered a later component, and tries again from there.
void PathBuilder::closeLoop(System& system, const Bdd& fair, const std::vector<Bdd>& justice) {
    settle(system);
    const Bdd frozen = cubeOf(states_.back(), layout_.featureBits());
    const Bdd within = fair & frozen;
    const std::vector<Bdd> conditions = justice.empty() ? std::vector{Bdd::constant(true)} : justice;
    Bdd anchor;
    do {
        for (std::size_t i = loopStart_.value_or(states_.size()) + 1; i < states_.size(); ++i)
            waypoints_[i] = {.onState = waypoints_[i].onState, .system = &system, .isOptional = true};
        loopStart_ = states_.size() - 1;
        anchor = end_;
        for (const Bdd& condition : conditions) {
            const auto met = [&](const Valuation& state) { return holdsIn(condition, state); };
            const auto meeting = std::find_if(states_.begin() + static_cast<std::ptrdiff_t>(*loopStart_),
                                              states_.end() - 1, met);
            if (meeting != states_.end() - 1) {
                Waypoint& after = waypoints_[meeting - states_.begin() + 1];
                after.onStep &= condition;
                after.isOptional = false;
                continue;
            }
            if (!isTrue(condition))
                walk(system, within, within & system.relation.preimage(within, condition));
            narrow(within);
            step(system, within, condition);
        }
    } while (!walk(system, within, anchor));
}

void PathBuilder::quieten() {
    endsWithin(tuning::traces::leastForQuieting + bddWork() / 8, [this] {
        states_ = quietened(states_, waypoints_, loopStart_);
        dropDetours();
    });
}

// A variable that no longer changes may have been all that told two states apart.
void PathBuilder::dropDetours() {
    std::vector<Valuation> kept{states_.front()};
    std::optional<std::size_t> loopStart = loopStart_ == 0 ? loopStart_ : std::nullopt;
    // The last states that are kept, as far back as all steps are optional ones of one system.
    std::vector<Bdd> recent;
    for (std::size_t i = 1; i < states_.size(); ++i) {
        const auto& [onState, system, onStep, isOptional, isGoal] = waypoints_[i];
        if (system != waypoints_[i - 1].system || waypoints_[i - 1].isGoal || loopStart_ == i - 1)
            recent = {cubeOf(kept.back(), system->stateBits)};
        if (!isOptional) recent.clear();
        const Bdd state = cubeOf(states_[i], system->stateBits);
        const auto earlier = std::ranges::find(recent, state);
        kept.erase(kept.end() - (recent.end() - earlier), kept.end());
        recent.erase(earlier, recent.end());
        kept.push_back(states_[i]);
        recent.push_back(state);
        if (loopStart_ == i) loopStart = kept.size() - 1;
    }
    states_ = std::move(kept);
    loopStart_ = loopStart;
}

}  // namespace fsmv
