// EXTEND: a variable's type has the values of all variants, and a constraint keeps it to those of its own.
#pragma once

#include "compose/instances/drafts.h"
#include "compose/instances/eras.h"
#include "syntax/cases.h"

namespace fsmv {

class Extensions {
public:
    Extensions(Drafts& drafts, const std::vector<FeatureBlock>& features)
        : drafts_(drafts), features_(features) {}

    /// Widens the type in the drafts.
    void add(const Item& clause, const Instance& writer);
    /// Adds the constraints.
    void finish();

    /// The set of values that `variable` has in the variant, as any instance can write it; null if no feature
    /// extends it.
    [[nodiscard]] Expr valuesOf(const Entity& variable) const;

private:
    struct Extended {
        const Entity* variable;
        Expr old;
        /// The features' guards, and the values that they add.
        std::vector<CaseBranch> added{};
    };

    Expr literalType(Expr type, const Instance& scope);

    Drafts& drafts_;
    const std::vector<FeatureBlock>& features_;
    std::vector<Extended> extended_;
};

}  // namespace fsmv
