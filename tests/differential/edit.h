// A feature's changes as a flat list, without ELSE and without lists.
#pragma once

#include "family.h"
#include "forms.h"

namespace differential {

/// One line of a clause. It points into the family.
struct Edit {
    const Line* line;
    const Clause* clause;
    Term condition;
    /// The forms that it is a case of, where it takes effect.
    Forms forms{};
};

/// In the order written.
std::vector<Edit> editsOf(const Feature& feature);

}  // namespace differential
