#pragma once

#include <deque>

#include "engine/bdd/encoding/system.h"

namespace fsmv {

/// A search for the reachable states that takes one class of steps after another, each for as long as it
/// finds more, and from all that the others have found. Where components take turns, one round does the work
/// of many breadth-first steps, and its sets are far simpler than those of the states at one distance.
class ChainedSearch {
public:
    /// It goes on from `reached`.
    ChainedSearch(const System& system, Bdd reached);

    /// Returns whether the search is complete.
    bool step();
    [[nodiscard]] const Bdd& reached() const { return reached_; }

private:
    struct Branch {
        Relation relation;
        Bdd expanded;
    };

    const System& system_;
    std::vector<Bdd> classes_;
    Bdd reached_;
    std::deque<Branch> branches_;
    std::size_t next_ = 0;
    std::size_t fruitlessSteps_ = 0;
};

}  // namespace fsmv
