// Flat expressions, simplified as they are built. Simplifying can hide a failing case or a division by
// zero, so the user's model is checked for those as written.
#pragma once

#include "model/terms/typing.h"

namespace fsmv {

[[nodiscard]] Expr simplified(Op op, Exprs operands);

/// A node like `original`, on other operands.
[[nodiscard]] Expr rebuilt(Expr original, Exprs operands);
[[nodiscard]] Expr mapOperands(Expr expr, const std::function<Expr(Expr)>& change);

[[nodiscard]] inline Expr negation(Expr condition) {
    return simplified(Op::Not, {condition});
}
[[nodiscard]] inline Expr allOf(Exprs conditions) {
    return simplified(Op::And, std::move(conditions));
}
[[nodiscard]] inline Expr anyOf(Exprs conditions) {
    return simplified(Op::Or, std::move(conditions));
}
[[nodiscard]] inline Expr implies(Expr premise, Expr conclusion) {
    return simplified(Op::Implies, {premise, conclusion});
}
[[nodiscard]] inline Expr nextOf(Expr value) {
    return simplified(Op::Next, {value});
}
[[nodiscard]] inline Expr choice(Expr condition, Expr then, Expr otherwise) {
    return simplified(Op::Case, {condition, then, truth(true), otherwise});
}
/// `term in set`, or `term = set` if that is a single value.
[[nodiscard]] Expr isMember(Expr term, Expr set);

/// The condition under which a `<<` or `>>` is defined.
[[nodiscard]] Expr shiftIsInRange(Expr shift);

/// The operands of nested conjunctions, seen through definitions.
[[nodiscard]] Exprs conjuncts(Expr condition);

/// What a condition asks of the features alone: the conjunction of its parts that read nothing else.
[[nodiscard]] Expr demandOnFeatures(Expr condition);

/// Replaces variables, and simplifies. It remembers its results, so shared terms stay shared.
class Substitution {
public:
    explicit Substitution(ExprMap<Expr> replacements = {}) : memo_(std::move(replacements)) {}

    /// Hands the operand of each `next` to `later`, which must leave no state variable in it.
    void useForNext(Substitution& later) { later_ = &later; }

    Expr operator()(Expr expr);

private:
    ExprMap<Expr> memo_;
    Substitution* later_ = nullptr;
};

}  // namespace fsmv
