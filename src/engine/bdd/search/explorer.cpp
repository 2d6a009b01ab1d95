#include "engine/bdd/search/explorer.h"

#include "engine/bdd/manager.h"
#include "logic/bdd/manager.h"

namespace fsmv {

Explorer::Explorer(System& system, double share)
    : system_(system),
      share_(share),
      reached_(system.initial),
      frontier_(system.initial),
      workAtStart_(bddWork()) {
    if (!system.branches.empty()) chained_.emplace(system);
}

// The two searches take turns, and the first to finish ends both.
bool Explorer::stepIfDue() {
    const std::size_t start = bddWork();
    const auto spent = static_cast<double>(spentBreadthFirst_ + spentChained_);
    if (isComplete() || spent >= share_ * static_cast<double>(start - workAtStart_)) return false;
    checkpoint();
    if (chained_ && spentChained_ < spentBreadthFirst_) {
        if (chained_->step()) {
            reached_ = chained_->reached();
            frontier_ = Bdd::constant(false);
        }
        spentChained_ += bddWork() - start;
    } else {
        frontier_ = (system_.relation.image(frontier_) & system_.invariant) - reached_;
        reached_ |= frontier_;
        spentBreadthFirst_ += bddWork() - start;
    }
    if (isComplete()) chained_.reset();
    if (!isComplete()) siftIfDue(reached_.nodeCount() + frontier_.nodeCount(), bddWork() - start);
    return true;
}

std::optional<Bdd> Explorer::unlessTooLong(const std::function<Bdd()>& backwardStep) {
    if (isComplete() || share_ == 0) return backwardStep();
    const std::size_t start = bddWork();
    std::optional<Bdd> result = withinWork(longestBackwardStep_, backwardStep);
    longestBackwardStep_ = std::max(longestBackwardStep_, tuning::search::stepGrowth * (bddWork() - start));
    return result;
}

PrunedRelation* Explorer::prunedRelationOf(const System& system) {
    if (&system != &system_ || !isComplete()) return nullptr;
    if (!pruned_) pruned_.emplace(system_, reached_);
    return &*pruned_;
}

}  // namespace fsmv
