#include "engine/bdd/search/explorer.h"

#include "logic/bdd/manager.h"
#include "mechanisms.h"
#include "runtime/tactics.h"

namespace fsmv {

Explorer::Explorer(System& system, double share)
    : system_(system),
      share_(share),
      directions_({{.weight = 1 - share}, {.weight = share}}),
      forward_(system, Direction::Forward, system.invariant, system.initial),
      workAtStart_(bddWork()) {}

Explorer::Explorer(System& product, Explorer& base)
    : Explorer(product, std::min(base.share_, rowOf(Tactic::Balanced).forwardShare)) {
    base_ = &base;
}

void Explorer::setShare(double share) {
    share_ = share;
    directions_.setWeight(Backward, 1 - share);
    directions_.setWeight(Forward, share);
}

const Bdd& Explorer::care() const {
    if (isComplete()) return reached();
    return base_ != nullptr ? base_->care() : system_.invariant;
}

bool Explorer::stepIfDue() {
    betweenSteps();
    if (base_ != nullptr && !base_->isComplete()) return base_->stepIfDue();
    directions_.chargeRest(Backward, bddWork() - workAtStart_);
    if (isComplete() || directions_.next() != Forward) return false;
    base_ == nullptr ? apartFromTurn([this] { step(); }) : step();
    return true;
}

void Explorer::step() {
    const std::size_t start = bddWork();
    forward_.step(system_.invariant, [this](const Bdd& states) { return system_.relation.image(states); });
    directions_.charge(Forward, bddWork() - start);
    if (!isComplete() && maySiftBetweenSteps())
        siftIfDue(reached().nodeCount() + forward_.frontier().nodeCount(), bddWork() - start);
}

std::optional<Bdd> Explorer::unlessTooLong(const std::function<Bdd()>& backwardStep) {
    const bool isNested = system_.justice.size() >= tuning::search::fewestJusticeForRegion;
    if (isComplete() || (share_ == 0 && !isNested)) return backwardStep();
    const std::size_t start = bddWork();
    std::optional<Bdd> result = withinWork(longestBackwardStep_, backwardStep);
    longestBackwardStep_ = std::max(longestBackwardStep_, tuning::search::stepGrowth * (bddWork() - start));
    if (result) return result;
    noteUse(Mechanism::PostponedStep);
    system_.relation.forgetInterruptedSteps();
    // Fair cycles take many such steps, so even a worker that was to go only backward is better off forward.
    if (share_ == 0) setShare(rowOf(Tactic::Searcher).forwardShare);
    return std::nullopt;
}

PrunedRelation* Explorer::prunedRelationOf(const System& system) {
    if (&system != &system_ || !isComplete()) return nullptr;
    if (!pruned_) pruned_.emplace(system_, reached());
    return &*pruned_;
}

}  // namespace fsmv
