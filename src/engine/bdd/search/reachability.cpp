#include "engine/bdd/search/reachability.h"

#include "engine/bdd/manager.h"
#include "mechanisms.h"
#include "runtime/stage.h"

namespace fsmv {

Reachability::Reachability(System& system, Direction direction, Bdd within, const Bdd& from)
    : system_(system), direction_(direction), within_(std::move(within)), reached_(from), frontier_(from) {}

void Reachability::step(const Bdd& care, const Neighbours& neighbours) {
    const InStage stage(
        direction_ == Direction::Forward ? Stage::Activity::Forward : Stage::Activity::Backward, depth_ + 1);
    checkpoint();
    schedules_.setWeight(Saturating, weightOfSaturation());
    const std::size_t schedule = schedules_.next();
    const std::size_t start = bddWork();
    schedule == Saturating ? saturate(care) : stepBreadthFirst(neighbours);
    schedules_.charge(schedule, bddWork() - start);
    if (direction_ == Direction::Forward && saturation_)
        isSaturationAhead_ = saturation_->reached().logSize() > reached_.logSize();
}

double Reachability::weightOfSaturation() {
    using namespace tuning::events;
    Events& events = system_.events();
    const bool isLong = schedules_.spentBy(BreadthFirst) >= leastWorkBefore;
    if (isLong || events.goByValue()) events.sample(std::max(schedules_.spentBy(BreadthFirst), leastSample));
    if (within_.exists(events.ignoredBits()) != within_) return 0;
    if (events.areLocal()) return weightIfLocal;
    if (!isLong || direction_ == Direction::Backward) return 0;
    if (events.areSimple() && isSaturationAhead_) return weightOfLeader;
    if (events.areSimple() || isSaturationAhead_) return 1;
    return depth_ >= leastStepsPerVariable * system_.fields.size() ? 1 / weightOfLeader : 0;
}

// An interruption loses some work, so each turn is as long as all before it.
void Reachability::saturate(const Bdd& care) {
    Events& events = system_.events();
    const Bdd& ignored = events.ignoredBits();
    const bool isForward = direction_ == Direction::Forward;
    // The value of an ignored scheduler matters only to the first step of a path, so the whole relation takes
    // that.
    if (!saturation_) {
        const Bdd from =
            isTrue(ignored) || !isForward ? reached_ : within_ & system_.relation.image(reached_);
        saturation_.emplace(events, direction_, from.andExists(events.ignoredValues(), ignored));
    }
    if (!saturation_->advance(within_ & care.exists(ignored),
                              tuning::events::leastTurn + schedules_.spentBy(Saturating)))
        return;
    const Bdd& closure = saturation_->reached();
    reached_ |= isTrue(ignored) || isForward ? closure & events.ignoredValues()
                                             : within_ & care & system_.relation.preimage(closure);
    frontier_ = Bdd::constant(false);
    noteUse(Mechanism::Saturation);
}

// One such step over local events can take longer than all of the saturation.
void Reachability::stepBreadthFirst(const Neighbours& neighbours) {
    Bdd fresh;
    bool isTaken = false;
    const auto take = [&] {
        const std::optional<Bdd> next = neighbours(frontier_);
        if (!next) return reached_;
        fresh = (*next & within_) - reached_;
        isTaken = true;
        return reached_ | fresh;
    };
    const bool areLocal = system_.events().areLocal();
    const bool mayBeLocal = !areLocal && !system_.events().hasHadSample();
    const std::optional<Bdd> all =
        areLocal || mayBeLocal
            ? withinWork(areLocal ? longestStep_ : tuning::events::leastWorkBefore + 1, take)
            : take();
    if (!all && areLocal) longestStep_ *= 2;
    if (!all || !isTaken) return;
    reached_ = *all;
    frontier_ = fresh;
    ++depth_;
}

}  // namespace fsmv
