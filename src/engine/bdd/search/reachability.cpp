#include "engine/bdd/search/reachability.h"

#include "engine/bdd/manager.h"
#include "mechanisms.h"
#include "runtime/stage.h"

namespace fsmv {

Reachability::Reachability(System& system, Direction direction, Bdd within, const Bdd& from)
    : system_(system),
      direction_(direction),
      within_(std::move(within)),
      reached_(from),
      frontier_(from),
      saturation_(system.events(), direction, from) {}

void Reachability::step(const Bdd& care, const Neighbours& neighbours) {
    const InStage stage(
        direction_ == Direction::Forward ? Stage::Activity::Forward : Stage::Activity::Backward, depth_ + 1);
    checkpoint();
    schedules_.setWeight(Saturating, weightOfSaturation());
    const std::size_t schedule = schedules_.next();
    const std::size_t start = bddWork();
    schedule == Saturating ? saturate(care) : stepBreadthFirst(neighbours);
    schedules_.charge(schedule, bddWork() - start);
    if (direction_ == Direction::Forward && schedules_.spentBy(Saturating) > 0)
        isSaturationAhead_ = saturation_.reached().logSize() > reached_.logSize();
}

double Reachability::weightOfSaturation() {
    using namespace tuning::events;
    Events& events = system_.events();
    const bool isLong = schedules_.spentBy(BreadthFirst) >= leastWorkBefore;
    if (isLong || events.goByValue()) events.sample(std::max(schedules_.spentBy(BreadthFirst), leastSample));
    if (events.areLocal()) return weightIfLocal;
    if (!isLong || direction_ == Direction::Backward) return 0;
    if (events.areSimple() && isSaturationAhead_) return weightOfLeader;
    if (events.areSimple() || isSaturationAhead_) return 1;
    return depth_ >= leastStepsPerVariable * system_.fields.size() ? 1 / weightOfLeader : 0;
}

// An interruption loses some work, so each turn is as long as all before it.
void Reachability::saturate(const Bdd& care) {
    if (!saturation_.advance(within_ & care, tuning::events::leastTurn + schedules_.spentBy(Saturating)))
        return;
    noteUse(Mechanism::Saturation);
    reached_ = saturation_.reached();
    frontier_ = Bdd::constant(false);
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
    const std::optional<Bdd> all = system_.events().areLocal() ? withinWork(longestStep_, take) : take();
    if (!all) longestStep_ *= 2;
    if (!all || !isTaken) return;
    reached_ = *all;
    frontier_ = fresh;
    ++depth_;
}

}  // namespace fsmv
