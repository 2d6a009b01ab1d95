#include "engine/bdd/search/chained_search.h"

#include <utility>

namespace fsmv {

bool ChainedSearch::step() {
    const bdd& guard = system_.branches[next_];
    if (next_ == branches_.size()) {
        std::vector<bdd> parts;
        for (const bdd& part : system_.relation.parts()) parts.push_back(bdd_simplify(part, guard));
        branches_.push_back({Relation(system_.layout, std::move(parts)), bdd_false()});
    }
    Branch& branch = branches_[next_];
    const bdd sources = reached_ - std::exchange(branch.expanded, reached_);
    reached_ |= branch.relation.image(sources, guard) & system_.invariant;
    fruitlessSteps_ = same(reached_, branch.expanded) ? fruitlessSteps_ + 1 : 0;
    next_ = (next_ + 1) % system_.branches.size();
    return fruitlessSteps_ == system_.branches.size();
}

}  // namespace fsmv
