#include "engine/bdd/traces/path_builder.h"

#include "engine/bdd/encoding/states.h"
#include "engine/bdd/manager.h"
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
    narrow(cubeOf(backwards.back(), system.stateBits));
    settle(system);
    for (auto state = backwards.rbegin() + 1; state != backwards.rend(); ++state)
        append(system, *state, Bdd::constant(true));
    return arrives;
}

// If the way back is cut off, the path has entered a later component, and tries again from there.
void PathBuilder::closeLoop(System& system, const Bdd& fair) {
    settle(system);
    const Bdd frozen = cubeOf(states_.back(), layout_.featureBits());
    const Bdd within = fair & frozen;
    const std::vector<Bdd> conditions =
        system.justice.empty() ? std::vector{Bdd::constant(true)} : system.justice;
    Bdd anchor;
    do {
        loopStart_ = states_.size() - 1;
        anchor = end_;
        for (const Bdd& condition : conditions) {
            const auto met = [&](const Valuation& state) { return holdsIn(condition, state); };
            if (std::any_of(states_.begin() + static_cast<std::ptrdiff_t>(*loopStart_), states_.end() - 1,
                            met))
                continue;
            if (!isTrue(condition))
                walk(system, within, within & system.relation.preimage(within, condition));
            step(system, within, condition);
        }
    } while (!walk(system, within, anchor));
    states_.pop_back();
}

}  // namespace fsmv
