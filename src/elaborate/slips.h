// Text that is legal, but whose types or names show that it cannot mean what it seems to.
#pragma once

#include <string>
#include <vector>

#include "compose/composition.h"
#include "compose/outline.h"

namespace fsmv {

/// The types alone decide it, in the same way in every instance.
struct ConstantComparison {
    Location where;
    std::string text;
    bool value;
};

/// A clause reads a name that another feature introduces.
struct ForeignRead {
    const Outline::Clause* clause;
    std::string name;
    std::string introducer;
    /// What the clause's own condition asks of the features.
    Expr scope;
};

struct Slips {
    std::vector<ConstantComparison> comparisons;
    std::vector<ForeignRead> reads;
};

[[nodiscard]] Slips slipsIn(const Composition& composition, const Outline& outline);

}  // namespace fsmv
