#pragma once

#include <deque>

#include "engine/bdd/search/step_classes.h"

namespace fsmv {

/// Chaining (Roig, Cortadella and Pastor): a search for the reachable states that takes one class of steps
/// after another, each from all that the others have found. Where the classes enable each other in turn, one
/// sweep does the work of many breadth-first steps, and with far simpler relations.
class ChainedSearch {
public:
    ChainedSearch(System& system, StepClasses classes);

    /// Whether there are many classes, and one of them, as a sample, needs only a small part of the relation.
    [[nodiscard]] bool isPromising(std::size_t allowance);
    /// Returns whether the search is complete.
    bool step();
    [[nodiscard]] const Bdd& reached() const { return reached_; }

private:
    struct Branch {
        Bdd guard;
        Relation relation;
        Bdd expanded;
    };

    [[nodiscard]] Bdd guardOf(const Bdd& steps);
    [[nodiscard]] std::vector<Bdd> partsWithin(const Bdd& guard) const;

    System& system_;
    bool goesByValue_;
    std::vector<Bdd> classes_;
    Bdd reached_;
    std::deque<Branch> branches_;
    std::size_t steps_ = 0;
};

}  // namespace fsmv
