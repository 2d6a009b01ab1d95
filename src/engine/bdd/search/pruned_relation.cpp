#include "engine/bdd/search/pruned_relation.h"

#include "logic/bdd/manager.h"
#include "mechanisms.h"

namespace fsmv {

PrunedRelation::PrunedRelation(System& system, const Bdd& reachable, std::size_t leastAllowance)
    : system_(system), reachable_(reachable), steps_(reachable), leastAllowance_(leastAllowance) {}

Bdd PrunedRelation::preimage(const Bdd& states, const Bdd& onStep, const Sources& among) {
    buildIfDue();
    switch (stage_) {
        case Stage::OnTrial: return byTrial(states, onStep);
        case Stage::InUse:
            noteUse(Mechanism::Pruning);
            return stepsFrom(among()).preimage(states & reachable_, onStep);
        case Stage::Building:
        case Stage::Dropped: break;
    }
    return byParts(states, onStep);
}

Bdd PrunedRelation::image(const Bdd& states, const Sources& among) {
    return (isInUse() ? stepsFrom(among()) : system_.relation).image(states) & system_.invariant;
}

Relation& PrunedRelation::stepsFrom(const Bdd& sources) {
    while (regions_.size() > 1 && !isFalse(sources - regions_.back().sources)) regions_.pop_back();
    Region& outer = regions_.back();
    if (sources.nodeCount() > tuning::pruning::mostLeftInRegion * outer.sources.nodeCount())
        return outer.steps;
    Relation steps(system_.layout, {outer.steps.steps(sources)});
    return regions_.emplace_back(Region{sources, std::move(steps)}).steps;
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
    regions_.push_back({reachable_, Relation(system_.layout, {steps_})});
    stage_ = parts.empty() ? Stage::Dropped : Stage::OnTrial;
}

Bdd PrunedRelation::byParts(const Bdd& states, const Bdd& onStep) {
    return system_.relation.preimage(states & reachable_, onStep) & reachable_;
}

// A step that is cheap either way would tell nothing, so the trial waits for one that is not.
Bdd PrunedRelation::byTrial(const Bdd& states, const Bdd& onStep) {
    const std::size_t start = bddWork();
    const std::optional<Bdd> sources = withinWork(shares_.spentBy(Builder) + leastAllowance_, [&] {
        return regions_.front().steps.preimage(states & reachable_, onStep);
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
    regions_.clear();
}

}  // namespace fsmv
