#include "engine/bdd/search/fixpoints.h"

#include "engine/bdd/manager.h"
#include "runtime/stage.h"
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

Bdd Fixpoints::existsUntil(const Bdd& meanwhile, const Bdd& goal,
                           const std::function<Bdd(const Bdd&)>& stillOpen) {
    Reachability search(system_, Direction::Backward, meanwhile, goal & explorer_.care());
    while (!search.isComplete()) {
        if (explorer_.stepIfDue()) continue;
        search.step(explorer_.care(), [&](const Bdd& frontier) {
            return sourcesOf(stillOpen ? narrowedIfCheaper(frontier, stillOpen(search.reached())) : frontier,
                             Bdd::constant(true));
        });
    }
    return search.reached();
}

Bdd Fixpoints::existsGlobally(const Bdd& states) {
    Bdd staying = states & explorer_.care();
    // Each pass over a condition that removes nothing counts; all of them in a row end the search.
    const std::size_t conditions = std::max<std::size_t>(system_.justice.size(), 1);
    for (std::size_t pass = 0, quiet = 0; quiet < conditions; ++pass) {
        const InStage stage(Stage::Activity::Cycles, pass + 1);
        const Bdd old = staying;
        if (system_.justice.empty()) {
            staying &= existsNext(staying);
        } else {
            staying = existsUntil(staying, staying & existsNext(staying, system_.justice[pass % conditions]));
        }
        quiet = staying == old ? quiet + 1 : 0;
    }
    return staying;
}

Bdd Fixpoints::existsGloballyFrom(const Bdd& start, const Bdd& states) {
    PrunedRelation* relation = explorer_.prunedRelationOf(system_);
    FSMV_ASSERT(relation != nullptr);
    Reachability region(system_, Direction::Forward, states, start & states);
    while (!region.isComplete())
        region.step(system_.invariant, [&](const Bdd& frontier) { return relation->image(frontier); });
    return start & existsGlobally(region.reached());
}

}  // namespace fsmv
