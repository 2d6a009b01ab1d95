// Which features a piece of text needs, and where it stands.
#pragma once

#include <set>

#include "compose/instances/scopes.h"

namespace fsmv {

using Eras = std::set<Era>;

/// The features without which `item` would not be in `instance`: its own, and those that introduce the
/// instance or one around it.
[[nodiscard]] Eras erasOf(Era item, const Instance& instance);
[[nodiscard]] inline Eras erasOf(const Entity& entity) {
    return erasOf(itemOf(entity).era, *entity.scope);
}
[[nodiscard]] Eras without(Eras eras, const Eras& others);

/// The condition that all these features are on; null for none. The guard of a clause has that one's place,
/// by which an `Outline` knows the branch again.
[[nodiscard]] Expr guardFor(const Eras& eras, const std::vector<FeatureBlock>& features,
                            const Item* clause = nullptr);

/// Where an expression stands, which decides the TREATs that reach it.
struct Site {
    const Instance* instance = nullptr;
    Era era = 0;
    Section section = Section::Define;  ///< `Var` for the arguments of an instance
    std::string subject{};              ///< the full name of what is defined, assigned or instantiated
};

/// One branch that a feature puts in front of a value.
struct Branch {
    Site site;
    Expr guard;
    Expr value;
};

}  // namespace fsmv
