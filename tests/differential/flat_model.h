// One variant as assignments, constraints and specifications over flat terms.
#pragma once

#include "domains.h"
#include "forms.h"
#include "hierarchy.h"

namespace differential {

struct Assignment {
    int slot;
    /// `init`, `next` or `always`.
    std::string timing;
    /// The one on whose turns a `next` applies; 0 for the other timings.
    int process;
    /// An IMPOSE with no old assignment leaves the leaf `unassigned` where it does not apply.
    Term value;
    /// Whether the variable belongs to a feature that is off.
    bool isToAbsentVariable;
};

struct Constraint {
    std::string section;
    std::vector<Term> terms;
    /// Of an imposed one, that of the IMPOSE.
    Text text;
};

struct Specification {
    std::string name;
    std::string section;
    Term formula;
    /// Whether every feature that it belongs to is on.
    bool applies;
};

struct FlatModel {
    Domains domains{};
    std::vector<int> frozenSlots{};
    std::vector<Assignment> assignments{};
    std::vector<Constraint> constraints{};
    std::vector<Specification> specs{};
    Forms forms{};
};

/// Throws `Malformed`.
FlatModel flatten(const Hierarchy& hierarchy, Features on);

}  // namespace differential
