#include "rewrite/preparation.h"

#include "model/terms/build.h"
#include "model/terms/constants.h"
#include "syntax/cases.h"
#include "syntax/new_names.h"

namespace fsmv {
namespace {

Expr shifted(Expr value, ExprMap<Expr>& memo) {
    if (!value.has(ReadsFeature) || !value.has(ReadsState)) return nextOf(value);
    return memoised(memo, value, [&] {
        if (value.is(Op::Define)) return named("next_" + asIdentifier(value->text), shifted(value[0], memo));
        return mapOperands(value, [&](Expr operand) { return shifted(operand, memo); });
    });
}

/// Gives a term some value wherever it had none. Each such place is masked, or the model was refused.
Expr total(Expr term) {
    if (!term.has(MayFail) || term.is(Op::Define)) return term;
    Exprs operands(term.begin(), term.end());
    if (term.is(Op::Case)) {
        std::vector<CaseBranch> branches = branchesOf(term);
        branches.back().guard = truth(true);
        operands = operandsOf(branches);
    } else if (isDivision(term->op)) {
        operands[1] = choice(simplified(Op::Equal, {term[1], numberOfType(0, term[1]->type)}),
                             numberOfType(1, term[1]->type), term[1]);
    } else if (isShift(term->op)) {
        operands[1] = choice(shiftIsInRange(term), term[1], numberOfType(0, term[1]->type));
    } else {
        return term;
    }
    return rebuilt(term, operands);
}

}  // namespace

Model prepareForAbstraction(const Model& model) {
    ExprMap<Expr> prepared;
    ExprMap<Expr> later;
    const std::function<Expr(Expr)> prepare = [&](Expr expr) -> Expr {
        if (!expr.has(MayFail | ReadsNext)) return expr;
        return memoised(prepared, expr, [&] {
            if (expr.is(Op::Next)) return shifted(prepare(expr[0]), later);
            if (!expr.is(Op::Define)) return total(mapOperands(expr, prepare));
            const Expr body = prepare(expr[0]);
            if (!expr.has(MayFail) || body == expr[0] || body.isConstant()) return rebuilt(expr, {body});
            return named(asIdentifier(expr->text) + "_with_defaults", body);
        });
    };
    return mapExpressions(model, prepare);
}

Expr nextBelowFeatures(Expr value) {
    ExprMap<Expr> memo;
    return shifted(value, memo);
}

}  // namespace fsmv
