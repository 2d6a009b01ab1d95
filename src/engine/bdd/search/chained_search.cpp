#include "engine/bdd/search/chained_search.h"

#include <utility>

#include "engine/bdd/search/step_classes.h"

namespace fsmv {

ChainedSearch::ChainedSearch(const System& system, Bdd reached)
    : system_(system), classes_(stepClassesOf(system)), reached_(std::move(reached)) {}

bool ChainedSearch::step() {
    if (classes_.empty()) return true;
    const Bdd& guard = classes_[next_];
    if (next_ == branches_.size()) {
        std::vector<Bdd> parts;
        for (const Bdd& part : system_.relation.parts()) parts.push_back(part.simplifiedWithin(guard));
        parts.push_back(guard);
        branches_.push_back({Relation(system_.layout, std::move(parts)), Bdd::constant(false)});
    }
    Branch& branch = branches_[next_];
    const Bdd sources = reached_.simplifiedWithin(!std::exchange(branch.expanded, reached_));
    reached_ |= branch.relation.image(sources) & system_.invariant;
    if (reached_ != branch.expanded) {
        fruitlessSteps_ = 0;
        return false;
    }
    next_ = (next_ + 1) % classes_.size();
    return ++fruitlessSteps_ == classes_.size();
}

}  // namespace fsmv
