#include "engine/bdd/search/fixpoints.h"

#include "engine/bdd/manager.h"
#include "tuning.h"

namespace fsmv {

Bdd narrowedIfCheaper(const Bdd& states, const Bdd& wanted) {
    if (isTrue(wanted) || wanted.nodeCount() > tuning::search::largestNarrowing) return states;
    const Bdd narrowed = states & wanted;
    return narrowed.nodeCount() <= tuning::search::mostGrowthByNarrowing * states.nodeCount() ? narrowed
                                                                                              : states;
}

std::optional<Bdd> Fixpoints::sourcesOf(const Bdd& states, const Bdd& onStep) {
    if (isFalse(states)) return states;
    if (PrunedRelation* pruned = explorer_.prunedRelationOf(system_)) return pruned->preimage(states, onStep);
    const Bdd& care = explorer_.care();
    return explorer_.unlessTooLong([&] { return system_.relation.preimage(states & care, onStep) & care; });
}

Bdd Fixpoints::existsNext(const Bdd& states, const Bdd& onStep) {
    if (isFalse(states)) return states;
    while (true) {
        checkpoint();
        if (explorer_.stepIfDue()) continue;
        if (const std::optional<Bdd> sources = sourcesOf(states, onStep)) return *sources;
    }
}

Bdd Fixpoints::existsUntil(const Bdd& meanwhile, const Bdd& goal, const Bdd& asked) {
    const auto finish = [&](Reachability& search) {
        while (!search.isComplete()) {
            if (explorer_.stepIfDue()) continue;
            search.step(explorer_.care(), [&](const Bdd& frontier) {
                const Bdd stillOpen =
                    isTrue(asked) ? asked : system_.layout.frozenValuesIn(asked - search.reached());
                return sourcesOf(narrowedIfCheaper(frontier, stillOpen), Bdd::constant(true));
            });
        }
        return search.reached();
    };
    return searches_.run({meanwhile, goal, asked}, finish, system_, Direction::Backward, meanwhile,
                         goal & explorer_.care());
}

Bdd Fixpoints::reachedFrom(const Bdd& from, const Bdd& within) {
    PrunedRelation* relation = explorer_.prunedRelationOf(system_);
    FSMV_ASSERT(relation != nullptr);
    Reachability region(system_, Direction::Forward, within, from);
    while (!region.isComplete())
        region.step(system_.invariant, [&](const Bdd& frontier) { return relation->image(frontier); });
    return region.reached();
}

}  // namespace fsmv
