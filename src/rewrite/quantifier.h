// Conditions with the abstracted features quantified out.
#pragma once

#include <array>

#include "model/terms/build.h"
#include "variants/variant_set.h"

namespace fsmv {

/// Exact where a condition reads few abstracted features. Where it reads many, it follows the
/// condition's structure and stays linear in size, erring on the safe side.
class Quantifier {
public:
    Quantifier(const FeatureSpace& space, VariantSet variants, FeatureIndices abstracted);

    /// Implies that `condition` is true in every variant.
    [[nodiscard]] Expr inAll(Expr condition) { return always(condition, true); }
    /// Follows from `condition` being true in some variant.
    [[nodiscard]] Expr inSome(Expr condition) { return negation(always(condition, false)); }

    [[nodiscard]] bool readsAbstracted(Expr expr) { return !fewFeaturesOf(expr).empty(); }

private:
    Expr always(Expr condition, bool value);
    Expr byCofactors(Expr condition, bool value);
    Expr byStructure(Expr condition, bool value);
    Expr byBranches(Expr condition, bool value);
    Expr liftedChoice(Expr atom);
    Expr possible(const VariantSet& part);
    Expr cofactor(Expr expr, std::size_t feature, bool on);
    const FeatureIndices& fewFeaturesOf(Expr expr);

    const FeatureSpace& space_;
    VariantSet variants_;
    FeatureIndices abstracted_;
    VariantSet keptConfigurations_;
    std::array<ExprMap<Expr>, 2> results_;
    std::unordered_map<std::size_t, std::array<ExprMap<Expr>, 2>> cofactors_;
    ExprMap<FeatureIndices> features_;
    unsigned openLifts_ = 0;
    std::size_t liftsLeft_ = 0;
};

}  // namespace fsmv
