#include "engine/bdd/search/saturation.h"

#include <algorithm>
#include <array>

#include "logic/bdd/manager.h"

namespace fsmv {
namespace {

int topLevelOf(const std::vector<int>& bits) {
    return levelOf(std::ranges::min(bits, {}, levelOf));
}

}  // namespace

bool Saturation::advance(const Bdd& within, std::size_t allowance) {
    return endsWithin(allowance, [&] {
        sortEvents();
        close(reached_, within, 0);
    });
}

// Sifting may have changed the order since the last time. Any order of the events gives the same states.
void Saturation::sortEvents() {
    std::vector<Event*> events;
    for (Event& event : source_.all()) events.push_back(&event);
    std::ranges::stable_sort(events, {}, [](const Event* event) {
        return std::pair(topLevelOf(event->support), topLevelOf(event->written));
    });
    std::vector<std::size_t> levelEnds(events.size(), events.size());
    for (std::size_t i = events.size(); i-- > 1;)
        levelEnds[i - 1] =
            topLevelOf(events[i - 1]->written) == topLevelOf(events[i]->written) ? levelEnds[i] : i;
    if (closures_.size() > tuning::events::mostClosuresKept) closures_.clear();
    if (events == events_ && levelEnds == levelEnds_) return;
    events_ = std::move(events);
    levelEnds_ = std::move(levelEnds);
    closures_.clear();
    sweeps_.assign(events_.size(), {});
    unusedFrom_.clear();
    for (std::size_t i = 0; i < events_.size(); ++i) {
        unusedFrom_.resize(std::max<std::size_t>(unusedFrom_.size(), events_[i]->support.back() + 1));
        for (const int bit : events_[i]->support) unusedFrom_[bit] = i + 1;
    }
}

// `states` grows in place, so an interruption keeps what has been found.
void Saturation::close(Bdd& states, const Bdd& within, std::size_t firstEvent) {
    if (firstEvent == events_.size()) return;
    while (!states.isConstant() && !isFalse(within) && states != within) {
        const int top = (states.topLevel() <= within.topLevel() ? states : within).topVariable();
        if (top >= std::ssize(unusedFrom_) || unusedFrom_[top] <= firstEvent) {
            states = closedByCases(top, states, within, firstEvent);
            return;
        }
        close(states, within, levelEnds_[firstEvent]);
        if (!fireLevel(states, within, firstEvent)) return;
    }
}

/// Returns whether that added states. The events of a level may enable each other in either direction, so it
/// sweeps there and back.
bool Saturation::fireLevel(Bdd& states, const Bdd& within, std::size_t firstEvent) {
    const Bdd before = states;
    Sweep own;
    auto& [fired, turn] = &states == &reached_ ? sweeps_[firstEvent] : own;
    const std::size_t count = levelEnds_[firstEvent] - firstEvent;
    if (count == 1) {
        states = withStepsOf(firstEvent, states, within, states);
        return states != before;
    }
    fired.resize(count);
    for (; std::ranges::count(fired, states) < std::ssize(fired); turn = (turn + 1) % (2 * count)) {
        const std::size_t next = std::min(turn, 2 * count - 1 - turn);
        fired[next] =
            std::exchange(states, withStepsOf(firstEvent + next, states - fired[next], within, states));
    }
    return states != before;
}

Bdd Saturation::withStepsOf(std::size_t event, const Bdd& sources, const Bdd& within, const Bdd& states) {
    Relation& steps = events_[event]->relation;
    const Bdd& guard = events_[event]->guard;
    return states | (within & (direction_ == Direction::Forward ? steps.image(sources, guard)
                                                                : steps.preimage(sources, guard)));
}

/// No event from `firstEvent` on knows `variable`, so each of its values has a search of its own.
Bdd Saturation::closedByCases(int variable, const Bdd& states, const Bdd& within, std::size_t firstEvent) {
    const std::tuple key(states.id(), within.id(), firstEvent);
    if (const auto known = closures_.find(key); known != closures_.end()) return known->second.result;
    // Both are taken apart first, since a search may reorder the variables.
    std::array cases = states.cofactors(variable);
    const std::array bounds = within.cofactors(variable);
    close(cases[0], bounds[0], firstEvent);
    close(cases[1], bounds[1], firstEvent);
    Bdd result = ifThenElse(Bdd::literal(variable), cases[1], cases[0]);
    closures_.emplace(key, Closure{states, within, result});
    return result;
}

}  // namespace fsmv
