// The order in which a step goes through the parts of a relation.
#pragma once

#include "engine/bdd/encoding/layout.h"

namespace fsmv {

struct OrderedPart {
    /// It may be stronger than the part was, but only by what later parts demand anyway.
    Bdd steps;
    std::vector<int> support;
};

/// For a step that starts from a set over the `leaving` bits, and quantifies the `quantifiable` ones.
[[nodiscard]] std::vector<OrderedPart> orderParts(const std::vector<Bdd>& parts, const Layout& layout,
                                                  Layout::Use leaving, const std::vector<bool>& quantifiable);

}  // namespace fsmv
