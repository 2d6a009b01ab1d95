// Temporal formulas for the may and must models.
#pragma once

#include "rewrite/quantifier.h"

namespace fsmv {

class FormulaRewriter {
public:
    /// With `pathsContinue`, every finite path of every variant extends to a fair infinite one.
    FormulaRewriter(Quantifier& quantifier, Expr must, bool pathsContinue)
        : quantifier_(quantifier), must_(must), pathsContinue_(pathsContinue) {}

    /// A formula whose truth in a state of the must model implies that of `normal`, a formula in negation
    /// normal form, in every variant that has the state. It mentions `must` only for an E-operator.
    [[nodiscard]] Expr inAllVariants(Expr normal);

    /// The same for an initial state. The flag is true there, which allows a shorter formula.
    [[nodiscard]] Expr atStartOfAllVariants(Expr normal);

    /// Implies that a fair path starts here in every variant.
    [[nodiscard]] Expr goesOn() const;
    /// Of a path: it takes only must steps.
    [[nodiscard]] Expr onlyMustSteps() const;

private:
    Expr rewrite(Expr normal);
    [[nodiscard]] Expr until(Expr meanwhile, Expr goal) const;

    Quantifier& quantifier_;
    Expr must_;
    bool pathsContinue_;
    ExprMap<Expr> memo_;
    ExprMap<Expr> atStart_;
};

}  // namespace fsmv
