#pragma once

#include "syntax/expr.h"
#include "syntax/source.h"

namespace fsmv::transition_systems {

/// Some text of the user's, perhaps with its escapes resolved.
struct Passage {
    std::string text;
    Location where;
    /// It is as in the file, so each letter has its own place.
    bool isVerbatim = true;

    [[nodiscard]] Location at(std::size_t offset) const {
        return isVerbatim ? static_cast<Location>(static_cast<std::size_t>(where) + offset) : where;
    }
    [[nodiscard]] Passage from(std::size_t offset) const {
        return {text.substr(offset), at(offset), isVerbatim};
    }
};

// Each gives a written condition, with an `Op::Name` for each feature.
[[nodiscard]] Expr readFts4vmcGuard(const Passage& passage);
[[nodiscard]] Expr readVibesGuard(const Passage& passage);

}  // namespace fsmv::transition_systems
