#include "logic/counting/propagator.h"

#include <algorithm>

namespace fsmv {

Propagator::Propagator(const Cnf& cnf)
    : isTrue_(slotOf(cnf.variables + 1)), implied_(isTrue_.size()), watchers_(isTrue_.size()) {
    for (const Clause& clause : cnf.clauses) {
        if (clause.size() == 2) {
            implied_[slotOf(-clause[0])].push_back(clause[1]);
            implied_[slotOf(-clause[1])].push_back(clause[0]);
        } else if (clause.size() > 2) {
            watchers_[slotOf(clause[0])].push_back(long_.size());
            watchers_[slotOf(clause[1])].push_back(long_.size());
            long_.push_back(clause);
        }
    }
    for (const Clause& clause : cnf.clauses)
        isRefuted_ = isRefuted_ || clause.empty() || (clause.size() == 1 && !assume(clause.front()));
}

bool Propagator::enqueue(int literal) {
    if (!isOpen(literal)) return isTrue(literal);
    isTrue_[slotOf(literal)] = 1;
    trail_.push_back(literal);
    return true;
}

bool Propagator::assume(int literal) {
    std::size_t next = trail_.size();
    if (!enqueue(literal)) return false;
    for (; next < trail_.size(); ++next) {
        const int cause = trail_[next];
        work_ += impliedBy(cause).size() + watchers_[slotOf(-cause)].size();
        if (!std::ranges::all_of(impliedBy(cause), [this](int each) { return enqueue(each); }) ||
            !visitWatchers(-cause))
            return false;
    }
    return true;
}

bool Propagator::visitWatchers(int falsified) {
    bool isConsistent = true;
    std::erase_if(watchers_[slotOf(falsified)], [&](std::uint32_t watcher) {
        Clause& clause = long_[watcher];
        if (clause[0] == falsified) std::swap(clause[0], clause[1]);
        if (!isConsistent || isTrue(clause[0])) return false;
        const auto other =
            std::find_if(clause.begin() + 2, clause.end(), [this](int each) { return !isTrue(-each); });
        if (other == clause.end()) {
            isConsistent = enqueue(clause[0]);
            return false;
        }
        std::swap(clause[1], *other);
        watchers_[slotOf(clause[1])].push_back(watcher);
        return true;
    });
    return isConsistent;
}

void Propagator::undoTo(std::size_t trailSize) {
    for (; trail_.size() > trailSize; trail_.pop_back()) isTrue_[slotOf(trail_.back())] = 0;
}

}  // namespace fsmv
