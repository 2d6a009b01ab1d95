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

Bdd impliedLiterals(const Bdd& states) {
    Bdd literals = Bdd::constant(true);
    if (states.nodeCount() > tuning::search::largestNarrowing) return literals;
    for (const int bit : states.support()) {
        for (const bool value : {false, true}) {
            if (isFalse(states - Bdd::literal(bit, value))) literals &= Bdd::literal(bit, value);
        }
    }
    return literals;
}

Bdd Fixpoints::inColoursOf(const Bdd& states, const Bdd& among) const {
    const Bdd all = among & explorer_.care();
    const Bdd some = all & system_.layout.frozenValuesIn(states);
    return some.nodeCount() <= all.nodeCount() ? some : all;
}

std::optional<Bdd> Fixpoints::sourcesOf(const Bdd& states, const Bdd& onStep,
                                        const PrunedRelation::Sources& among) {
    if (isFalse(states)) return states;
    if (PrunedRelation* pruned = explorer_.prunedRelationOf(system_))
        return pruned->preimage(states, onStep, among);
    const Bdd& care = explorer_.care();
    return explorer_.unlessTooLong([&] { return system_.relation.preimage(states & care, onStep) & care; });
}

Bdd Fixpoints::existsNext(const Bdd& states, const Bdd& onStep, const Bdd& among) {
    if (isFalse(states)) return states;
    while (true) {
        checkpoint();
        if (explorer_.stepIfDue()) continue;
        if (const std::optional<Bdd> sources =
                sourcesOf(states, onStep, [&] { return inColoursOf(states, among); }))
            return *sources;
    }
}

Bdd Fixpoints::existsUntil(const Bdd& meanwhile, const Bdd& goal, const Bdd& asked) {
    const Bdd literals = impliedLiterals(meanwhile);
    const auto finish = [&](Reachability& search) {
        while (!search.isComplete()) {
            if (explorer_.stepIfDue()) continue;
            search.step(explorer_.care(), [&](const Bdd& frontier) {
                const Bdd stillOpen =
                    isTrue(asked) ? asked : system_.layout.frozenValuesIn(asked - search.reached());
                return sourcesOf(narrowedIfCheaper(frontier, stillOpen), literals,
                                 [&] { return inColoursOf(frontier, meanwhile - search.reached()); });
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
        region.step(system_.invariant, [&](const Bdd& frontier) {
            return relation->image(frontier, [&] { return inColoursOf(frontier, within); });
        });
    return region.reached();
}

}  // namespace fsmv
