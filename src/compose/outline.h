// The branches, comparisons and clauses that the user wrote, to tell them from those that composition adds.
#pragma once

#include <map>

#include "syntax/cases.h"
#include "syntax/module.h"

namespace fsmv {

class Outline {
public:
    struct Clause {
        Location where;
        Section section;
        std::string feature;
        std::string text;
    };

    explicit Outline(const Program& program);

    /// The user's text for a branch of a composed `choice`; null if the user did not write it.
    [[nodiscard]] const std::string* textOf(Expr choice, const CaseBranch& branch) const;
    /// The clause that put a branch with this guard in front of a value, or null.
    [[nodiscard]] const Clause* clauseBehind(Expr guard) const;
    [[nodiscard]] const Clause* clauseAt(Location where) const;

    /// The user's text for the comparison with its sign at `where`; null if the user wrote none there.
    [[nodiscard]] const std::string* comparisonAt(Location where) const;

    /// The feature that introduces the declaration at `where`; null for any other.
    [[nodiscard]] const std::string* introducerOf(Location where) const;

private:
    void addBranches(const std::vector<Module>& modules);

    /// By the places of the choice and of the guard.
    std::map<std::pair<Location, Location>, std::string> branches_;
    std::map<Location, Clause> clauses_;
    std::map<Location, std::string> comparisons_;
    std::map<Location, std::string> introducers_;
};

}  // namespace fsmv
