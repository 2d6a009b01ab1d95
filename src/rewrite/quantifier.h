// Conditions with the abstracted features quantified out.
#pragma once

#include <array>

#include "model/terms/build.h"
#include "syntax/cases.h"
#include "variants/variant_set.h"

namespace fsmv {

/// It follows a condition's structure, which keeps the user's terms and stays linear in size. Where that
/// would lose precision, it tries each choice of the features if that is cheap, and otherwise errs on the
/// safe side.
class Quantifier {
public:
    Quantifier(const FeatureSpace& space, VariantSet variants, FeatureIndices abstracted);

    /// Implies that `condition` is true in every variant.
    [[nodiscard]] Expr inAll(Expr condition) { return quantified(condition, All); }
    /// Follows from `condition` being true in some variant.
    [[nodiscard]] Expr inSome(Expr condition) { return quantified(condition, Some); }

    [[nodiscard]] bool readsAbstracted(Expr expr) { return !readingOf(expr).features.empty(); }

private:
    enum Mode : std::uint8_t { All, Some };
    /// The abstracted features that a term reads, and the definitions through which. Each list stops once it
    /// is too long for cofactors.
    struct Reading {
        FeatureIndices features;
        Exprs definitions;
    };

    [[nodiscard]] static Mode dual(Mode mode) { return mode == All ? Some : All; }
    const Reading& readingOf(Expr expr);
    Expr quantified(Expr condition, Mode mode);
    Expr possible(const VariantSet& part);

    bool isExactByStructure(Expr condition, Mode mode);
    bool areIndependent(Expr term, std::span<const Expr> others);
    Expr byStructure(Expr condition, Mode mode);
    Expr byBranches(Expr condition, Mode mode);
    [[nodiscard]] bool canLift() const;
    Expr firstChoiceIn(Expr atom);
    [[nodiscard]] std::vector<CaseBranch> casesOf(Expr choice) const;
    Expr liftedChoice(Expr atom, Expr lifted, std::vector<CaseBranch> branches);
    bool areBoundsExact(Expr atom);
    Expr byBounds(Expr atom, Mode mode);
    Expr boundOf(Expr term, bool isUpper);

    bool isCheapToExpand(Expr condition);
    Expr byCofactors(Expr condition, Mode mode);
    Expr cofactor(Expr expr, Expr variable, Expr value);

    const FeatureSpace& space_;
    VariantSet variants_;
    FeatureIndices abstracted_;
    FeatureIndices constrained_;
    VariantSet keptConfigurations_;
    std::array<ExprMap<Expr>, 2> results_;
    /// By variable and value.
    ExprMap<ExprMap<ExprMap<Expr>>> cofactors_;
    std::array<ExprMap<Expr>, 2> bounds_;
    ExprMap<Reading> readings_;
    unsigned openLifts_ = 0;
    std::size_t liftsLeft_ = 0;
};

}  // namespace fsmv
