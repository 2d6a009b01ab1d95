#include "engine/bdd/search/chained_search.h"

#include <utility>

namespace fsmv {

bool ChainedSearch::step() {
    const Bdd& guard = system_.branches[next_];
    if (next_ == branches_.size()) {
        std::vector<Bdd> parts;
        for (const Bdd& part : system_.relation.parts()) parts.push_back(part.simplifiedWithin(guard));
        branches_.push_back({Relation(system_.layout, std::move(parts)), Bdd::constant(false)});
    }
    Branch& branch = branches_[next_];
    const Bdd sources = reached_ - std::exchange(branch.expanded, reached_);
    reached_ |= branch.relation.image(sources, guard) & system_.invariant;
    fruitlessSteps_ = reached_ == branch.expanded ? fruitlessSteps_ + 1 : 0;
    next_ = (next_ + 1) % system_.branches.size();
    return fruitlessSteps_ == system_.branches.size();
}

}  // namespace fsmv
