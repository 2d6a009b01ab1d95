#include "engine/bdd/search/chained_search.h"

#include <algorithm>
#include <utility>

#include "logic/bdd/manager.h"
#include "tuning.h"

namespace fsmv {

namespace {

int sizeOf(const std::vector<Bdd>& parts) {
    int nodes = 0;
    for (const Bdd& part : parts) nodes += part.nodeCount();
    return nodes;
}

}  // namespace

ChainedSearch::ChainedSearch(System& system, StepClasses classes)
    : system_(system),
      goesByValue_(classes.goByValue),
      classes_(std::move(classes.conditions)),
      reached_(system.initial) {}

bool ChainedSearch::isPromising(std::size_t allowance) {
    // Any one value of a scheduler shrinks the relation, so that says nothing.
    if (goesByValue_ || classes_.size() < tuning::chaining::fewestPromisingClasses) return false;
    const std::optional<Bdd> guard =
        withinWork(allowance, [this] { return guardOf(classes_[classes_.size() / 2]); });
    return guard && !isFalse(*guard) &&
           sizeOf(partsWithin(*guard)) * tuning::chaining::promisingShrinkage <=
               sizeOf(system_.relation.parts());
}

/// With the states that have such a step, which is what picks the branches of the relation's cases.
Bdd ChainedSearch::guardOf(const Bdd& steps) {
    return steps & system_.relation.preimage(Bdd::constant(true), steps);
}

std::vector<Bdd> ChainedSearch::partsWithin(const Bdd& guard) const {
    std::vector<Bdd> parts;
    for (const Bdd& part : system_.relation.parts()) parts.push_back(part.simplifiedWithin(guard));
    return parts;
}

// The classes may enable each other in either direction, so it sweeps back and forth.
bool ChainedSearch::step() {
    if (classes_.empty()) return true;
    const std::size_t place = steps_++ % (2 * classes_.size());
    const std::size_t next = std::min(place, 2 * classes_.size() - 1 - place);
    if (next == branches_.size()) {
        const Bdd guard = guardOf(classes_[next]);
        branches_.push_back({guard, Relation(system_.layout, partsWithin(guard)), Bdd::constant(false)});
    }
    Branch& branch = branches_[next];
    const Bdd sources = reached_ - std::exchange(branch.expanded, reached_);
    reached_ |= branch.relation.image(sources, branch.guard) & system_.invariant;
    return branches_.size() == classes_.size() &&
           std::ranges::all_of(branches_, [this](const Branch& each) { return each.expanded == reached_; });
}

}  // namespace fsmv
