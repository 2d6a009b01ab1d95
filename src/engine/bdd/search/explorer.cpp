#include "engine/bdd/search/explorer.h"

#include "engine/bdd/manager.h"
#include "logic/bdd/manager.h"
#include "mechanisms.h"
#include "runtime/stage.h"

namespace fsmv {

Explorer::Explorer(System& system, double share)
    : system_(system),
      isWanted_(share > 0),
      directions_({{.weight = 1 - share}, {.weight = share}}),
      reached_(system.initial),
      frontier_(system.initial),
      workAtStart_(bddWork()) {}

bool Explorer::stepIfDue() {
    directions_.chargeRest(Backward, bddWork() - workAtStart_);
    if (isComplete() || directions_.next() != Forward) return false;
    step();
    return true;
}

// The two searches take turns, and the first to finish ends both.
void Explorer::step() {
    const std::size_t start = bddWork();
    const InStage stage(Stage::Activity::Forward, depth_ + 1);
    checkpoint();
    schedules_.setWeight(Chained, weightOfChaining());
    const std::size_t schedule = schedules_.next();
    schedule == Chained ? stepChained() : stepBreadthFirst();
    schedules_.charge(schedule, bddWork() - start);
    directions_.charge(Forward, bddWork() - start);
    if (isComplete()) chained_.reset();
    if (!isComplete() && maySiftBetweenSteps())
        siftIfDue(reached_.nodeCount() + frontier_.nodeCount(), bddWork() - start);
}

double Explorer::weightOfChaining() const {
    using namespace tuning::chaining;
    if (!chained_) return schedules_.spentBy(BreadthFirst) >= leastWorkBefore ? 1 : 0;
    if (isChainingPromising_ && isChainedAhead_) return static_cast<double>(workPerUnitOnTrial);
    if (isChainingPromising_ || isChainedAhead_) return 1;
    return depth_ >= leastStepsPerVariable * system_.fields.size() ? 1.0 / workPerUnitOnTrial : 0;
}

void Explorer::stepChained() {
    if (!chained_) {
        isChainingPromising_ =
            chained_.emplace(system_, stepClassesOf(system_)).isPromising(schedules_.spentBy(BreadthFirst));
    } else if (chained_->step()) {
        noteUse(Mechanism::Chaining);
        reached_ = chained_->reached();
        frontier_ = Bdd::constant(false);
    } else {
        isChainedAhead_ = chained_->reached().logSize() > reached_.logSize();
    }
}

void Explorer::stepBreadthFirst() {
    frontier_ = (system_.relation.image(frontier_) & system_.invariant) - reached_;
    reached_ |= frontier_;
    ++depth_;
    if (chained_) isChainedAhead_ = chained_->reached().logSize() > reached_.logSize();
}

std::optional<Bdd> Explorer::unlessTooLong(const std::function<Bdd()>& backwardStep) {
    if (isComplete() || !isWanted_) return backwardStep();
    const std::size_t start = bddWork();
    std::optional<Bdd> result = withinWork(longestBackwardStep_, backwardStep);
    if (!result) noteUse(Mechanism::PostponedStep);
    longestBackwardStep_ = std::max(longestBackwardStep_, tuning::search::stepGrowth * (bddWork() - start));
    return result;
}

PrunedRelation* Explorer::prunedRelationOf(const System& system) {
    if (&system != &system_ || !isComplete()) return nullptr;
    if (!pruned_) pruned_.emplace(system_, reached_);
    return &*pruned_;
}

}  // namespace fsmv
