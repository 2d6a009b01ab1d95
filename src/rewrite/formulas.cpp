#include "rewrite/formulas.h"

namespace fsmv {

Expr FormulaRewriter::inAllVariants(Expr normal) {
    if (!normal.has(HasTemporal)) return quantifier_.inAll(normal);
    return memoised(memo_, normal, [&] { return rewrite(normal); });
}

Expr FormulaRewriter::atStartOfAllVariants(Expr normal) {
    const auto onMustSteps = [this](Expr part) { return allOf({must_, inAllVariants(part)}); };
    if (normal.is(Op::EG)) return typed(Op::EG, {onMustSteps(normal[0])});
    if (normal.is(Op::EF) || normal.is(Op::EU)) {
        return typed(Op::EU, {normal.is(Op::EU) ? onMustSteps(normal[0]) : must_,
                              allOf({onMustSteps(normal->operands.back()), goesOn()})});
    }
    if (!normal.has(HasTemporal) || !isAnyOf(normal->op, Op::And, Op::Or)) return inAllVariants(normal);
    return memoised(atStart_, normal, [&] {
        return mapOperands(normal, [this](Expr operand) { return atStartOfAllVariants(operand); });
    });
}

Expr FormulaRewriter::goesOn() const {
    return pathsContinue_ ? truth(true) : typed(Op::EX, {typed(Op::EG, {must_})});
}

Expr FormulaRewriter::onlyMustSteps() const {
    return typed(Op::X, {typed(Op::G, {must_})});
}

// `must` speaks of the step that led to a state, so the first state of a path is exempt from it.
Expr FormulaRewriter::until(Expr meanwhile, Expr goal) const {
    const Expr end = allOf({goal, goesOn()});
    return anyOf(
        {end, allOf({meanwhile,
                     typed(Op::EX, {typed(Op::EU, {allOf({must_, meanwhile}), allOf({must_, end})})})})});
}

Expr FormulaRewriter::rewrite(Expr normal) {
    if (normal.is(Op::Not)) {
        return negation(mapOperands(
            normal[0], [this](Expr operand) { return negation(inAllVariants(negation(operand))); }));
    }
    Exprs operands;
    for (const Expr operand : normal) operands.push_back(inAllVariants(operand));
    const Expr p = operands.front();
    switch (normal->op) {
        case Op::EX: return typed(Op::EX, {allOf({must_, p, goesOn()})});
        case Op::EG: return allOf({p, typed(Op::EX, {typed(Op::EG, {allOf({must_, p})})})});
        case Op::EF: return until(truth(true), p);
        case Op::EU: return until(p, operands.back());
        case Op::Exists: return typed(Op::Exists, {allOf({onlyMustSteps(), p})});
        default: return simplified(normal->op, operands);
    }
}

}  // namespace fsmv
