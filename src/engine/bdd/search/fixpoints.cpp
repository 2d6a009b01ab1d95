#include "engine/bdd/search/fixpoints.h"

#include "engine/bdd/manager.h"

namespace fsmv {

bdd narrowedIfCheaper(const bdd& states, const bdd& wanted) {
    // A set of variants can be as intricate as the states, and their intersection as large as both
    // multiplied.
    constexpr int largestWanted = 200;
    if (isTrue(wanted) || bdd_nodecount(wanted) > largestWanted) return states;
    const bdd narrowed = states & wanted;
    return 5 * bdd_nodecount(narrowed) <= 6 * bdd_nodecount(states) ? narrowed : states;
}

bdd Fixpoints::before(const bdd& states, const bdd& onStep) {
    if (isFalse(states)) return states;
    checkpoint();
    while (explorer_.stepIfDue()) {
    }
    return system_.relation.preimage(states & explorer_.care(), onStep) & explorer_.care();
}

bdd Fixpoints::until(const bdd& meanwhile, const bdd& goal, const std::function<bdd(const bdd&)>& stillOpen) {
    bdd found = goal & explorer_.care();
    for (bdd frontier = found; !isFalse(frontier);) {
        if (stillOpen) frontier = narrowedIfCheaper(frontier, stillOpen(found));
        frontier = (before(frontier) & meanwhile) - found;
        found |= frontier;
    }
    return found;
}

bdd Fixpoints::always(const bdd& states) {
    bdd staying = states & explorer_.care();
    // Each pass over a condition that removes nothing counts; all of them in a row end the search.
    const std::size_t conditions = std::max<std::size_t>(system_.justice.size(), 1);
    for (std::size_t pass = 0, quiet = 0; quiet < conditions; ++pass) {
        const bdd old = staying;
        if (system_.justice.empty()) {
            staying &= before(staying);
        } else {
            staying = until(staying, staying & before(staying, system_.justice[pass % conditions]));
        }
        quiet = same(staying, old) ? quiet + 1 : 0;
    }
    return staying;
}

}  // namespace fsmv
