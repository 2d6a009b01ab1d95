#include "engine/bdd/search/explorer.h"

#include "engine/bdd/manager.h"

namespace fsmv {

Explorer::Explorer(System& system, double share)
    : system_(system), share_(share), reached_(system.initial), frontier_(system.initial) {
    if (!system.branches.empty()) chained_.emplace(system);
}

// The two searches take turns, and the first to finish ends both.
bool Explorer::stepIfDue() {
    const auto start = Clock::now();
    if (isComplete() || spentBreadthFirst_ + spentChained_ >= (start - started_) * share_) return false;
    if (chained_ && spentChained_ < spentBreadthFirst_) {
        if (chained_->step()) {
            reached_ = chained_->reached();
            frontier_ = Bdd::constant(false);
        }
        spentChained_ += Clock::now() - start;
    } else {
        frontier_ = (system_.relation.image(frontier_) & system_.invariant) - reached_;
        reached_ |= frontier_;
        spentBreadthFirst_ += Clock::now() - start;
    }
    if (isComplete()) chained_.reset();
    checkpoint();
    return true;
}

}  // namespace fsmv
