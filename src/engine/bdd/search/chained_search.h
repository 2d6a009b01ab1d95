#pragma once

#include <deque>

#include "engine/bdd/encoding/system.h"

namespace fsmv {

/// A search for the reachable states that takes the steps of one of the system's branches after another,
/// each from all that the others have found. Where the branches enable each other in turn, one round does
/// the work of many breadth-first steps, and with far simpler relations.
class ChainedSearch {
public:
    explicit ChainedSearch(const System& system) : system_(system), reached_(system.initial) {}

    /// Returns whether the search is complete.
    bool step();
    [[nodiscard]] const Bdd& reached() const { return reached_; }

private:
    struct Branch {
        Relation relation;
        Bdd expanded;
    };

    const System& system_;
    Bdd reached_;
    std::deque<Branch> branches_;
    std::size_t next_ = 0;
    std::size_t fruitlessSteps_ = 0;
};

}  // namespace fsmv
