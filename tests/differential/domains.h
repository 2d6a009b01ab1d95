// The values that variables have in one variant.
#pragma once

#include "hierarchy.h"

namespace differential {

/// By slot.
struct Domains {
    std::vector<ValueSet> states;
    std::vector<ValueSet> inputs;

    bool operator==(const Domains&) const = default;
};

/// The declared values, and those that the features add. Throws `Malformed`.
Domains domainsOf(const Hierarchy& hierarchy, Features on, Forms& forms);

}  // namespace differential
