
#include <algorithm>

#include "model/passes/normal_form.h"
#include "model/terms/build.h"

namespace fsmv {
namespace {

/// The path formula with the one E in front of it that `formula` amounts to; null if there is none.
Expr alongOnePath(Expr formula, ExprMap<Expr>& memo) {
    const auto isTemporalPart = [](Expr part) { return part.has(HasTemporal); };
    if (!isTemporalPart(formula)) return formula;
    return memoised(memo, formula, [&]() -> Expr {
        const Op op = formula->op;
        const bool staysOnPath = isAnyOf(op, Op::Or, Op::EX, Op::EF) ||
                                 (op == Op::And && std::ranges::count_if(formula, isTemporalPart) == 1) ||
                                 (isAnyOf(op, Op::EU, Op::EG) && !isTemporalPart(formula[0]));
        if (!staysOnPath) return {};
        Exprs operands;
        for (const Expr operand : formula) {
            operands.push_back(alongOnePath(operand, memo));
            if (!operands.back()) return {};
        }
        return typed(isCtl(op) ? withQuantifier(formula)[0]->op : op, operands);
    });
}

}  // namespace

Expr linearViolationOf(const Spec& spec, const Model& model) {
    const Spec narrowed = narrowedLogic(spec, model.has(Section::Compassion));
    if (narrowed.kind == Section::CtlStarSpec) return {};
    const Expr violation = negatedNormalForm(narrowed.formula);
    ExprMap<Expr> memo;
    return narrowed.kind == Section::CtlSpec ? alongOnePath(violation, memo) : violation;
}

bool hasFiniteWitnesses(Expr path) {
    bool found = false;
    ExprSet seen;
    visitOnce(path, seen, [&](Expr node) { found = found || isAnyOf(node->op, Op::G, Op::V); });
    return !found;
}

}  // namespace fsmv
