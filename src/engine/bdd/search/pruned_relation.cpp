#include "engine/bdd/search/pruned_relation.h"

#include "logic/bdd/manager.h"
#include "mechanisms.h"

namespace fsmv {

PrunedRelation::PrunedRelation(System& system, const Bdd& reachable, std::size_t leastAllowance)
    : system_(system), reachable_(reachable), steps_(reachable), leastAllowance_(leastAllowance) {}

Bdd PrunedRelation::preimage(const Bdd& states, const Bdd& onStep) {
    buildIfDue();
    switch (stage_) {
        case Stage::OnTrial: return byTrial(states, onStep);
        case Stage::InUse: noteUse(Mechanism::Pruning); return whole_->preimage(states & reachable_, onStep);
        case Stage::Building:
        case Stage::Dropped: break;
    }
    return byParts(states, onStep);
}

Bdd PrunedRelation::image(const Bdd& states) {
    return (isInUse() ? *whole_ : system_.relation).image(states) & system_.invariant;
}

void PrunedRelation::buildIfDue() {
    const std::vector<Bdd>& parts = system_.relation.parts();
    while (stage_ == Stage::Building && partsJoined_ < parts.size()) {
        const std::size_t start = bddWork();
        shares_.chargeRest(Searches, start);
        const auto allowance = static_cast<std::size_t>(std::max(shares_.leadOver(Builder, Searches), 0.0));
        if (allowance < leastAllowance_) return;
        const std::optional<Bdd> joined = withinWork(allowance, [&] { return steps_ & parts[partsJoined_]; });
        if (!joined) leastAllowance_ = 2 * allowance;
        shares_.charge(Builder, bddWork() - start);
        if (!joined) return;
        if (joined->nodeCount() / tuning::pruning::mostGrowth > reachable_.nodeCount()) return drop();
        steps_ = *joined;
        ++partsJoined_;
    }
    if (stage_ != Stage::Building) return;
    whole_.emplace(system_.layout, std::vector{steps_});
    stage_ = parts.empty() ? Stage::Dropped : Stage::OnTrial;
}

Bdd PrunedRelation::byParts(const Bdd& states, const Bdd& onStep) {
    return system_.relation.preimage(states & reachable_, onStep) & reachable_;
}

// A step that is cheap either way would tell nothing, so the trial waits for one that is not.
Bdd PrunedRelation::byTrial(const Bdd& states, const Bdd& onStep) {
    const std::size_t start = bddWork();
    const std::optional<Bdd> sources = withinWork(shares_.spentBy(Builder) + leastAllowance_, [&] {
        return whole_->preimage(states & reachable_, onStep);
    });
    if (!sources) {
        drop();
        return byParts(states, onStep);
    }
    const std::size_t work = bddWork() - start;
    const std::size_t toBeat = std::max<std::size_t>(work, steps_.nodeCount());
    const std::optional<Bdd> again = withinWork(toBeat, [&] { return byParts(states, onStep); });
    FSMV_ASSERT(!again || *again == *sources);
    if (bddWork() - start - work >= toBeat) {
        stage_ = Stage::InUse;
    } else if (work == toBeat) {
        drop();
    }
    return *sources;
}

void PrunedRelation::drop() {
    stage_ = Stage::Dropped;
    steps_ = {};
    whole_.reset();
}

}  // namespace fsmv
