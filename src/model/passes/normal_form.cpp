#include "model/passes/normal_form.h"

#include <algorithm>
#include <array>

#include "model/passes/bounds.h"
#include "model/terms/build.h"

namespace fsmv {
namespace {

struct Pairing {
    Op linear;
    Op existential;
    Op universal;
};
constexpr std::array<Pairing, 4> pairings{
    {{Op::X, Op::EX, Op::AX}, {Op::F, Op::EF, Op::AF}, {Op::G, Op::EG, Op::AG}, {Op::U, Op::EU, Op::AU}}};

Op dualOf(Op op) {
    static constexpr std::array<std::pair<Op, Op>, 11> duals{{{Op::And, Op::Or},
                                                              {Op::EX, Op::AX},
                                                              {Op::EF, Op::AG},
                                                              {Op::EG, Op::AF},
                                                              {Op::X, Op::X},
                                                              {Op::G, Op::F},
                                                              {Op::Y, Op::Z},
                                                              {Op::H, Op::O},
                                                              {Op::U, Op::V},
                                                              {Op::S, Op::T},
                                                              {Op::Exists, Op::Forall}}};
    const auto* pair = std::ranges::find_if(duals, [op](auto p) { return p.first == op || p.second == op; });
    return pair->first == op ? pair->second : pair->first;
}

class Normaliser {
public:
    Expr operator()(Expr formula, bool negated) {
        const bool opensUp =
            formula.is(Op::And) || formula.is(Op::Or) || formula.is(Op::Implies) || formula.is(Op::Not);
        if (!formula.has(HasTemporal) && !(opensUp && negated)) return negated ? negation(formula) : formula;
        return memoised(memo_.at(negated ? 1 : 0), formula, [&] { return convert(formula, negated); });
    }

private:
    Expr convert(Expr formula, bool negated) {
        Normaliser& normal = *this;
        const Op op = formula->op;
        if (isBounded(formula)) return normal(asSingleSteps(formula), negated);
        const Expr p = formula[0];
        const Expr q = formula->operands.back();
        switch (op) {
            case Op::Not: return normal(p, !negated);
            case Op::Implies:
                return simplified(negated ? Op::And : Op::Or, {normal(p, !negated), normal(q, negated)});
            case Op::Iff:
            case Op::Xnor:
            case Op::Xor: {
                const bool differ = negated != (op == Op::Xor);
                return anyOf({allOf({normal(p, false), normal(q, differ)}),
                              allOf({normal(p, true), normal(q, !differ)})});
            }
            case Op::EU:
                // The operands of a negated until are the negations of formulas in normal form.
                if (negated)
                    return typed(Op::Not,
                                 {typed(op, {negation(normal(p, true)), negation(normal(q, true))})});
                return typed(op, {normal(p, false), normal(q, false)});
            case Op::AU: {
                if (!negated) return typed(op, {normal(p, false), normal(q, false)});
                const Expr waiting = normal(q, true);
                return anyOf(
                    {typed(Op::EU, {waiting, allOf({normal(p, true), waiting})}), typed(Op::EG, {waiting})});
            }
            default: {
                Exprs operands;
                for (const Expr operand : formula) operands.push_back(normal(operand, negated));
                return simplified(negated ? dualOf(op) : op, operands);
            }
        }
    }

    std::array<ExprMap<Expr>, 2> memo_;
};

bool isExistential(Op op) {
    return op == Op::EX || op == Op::EF || op == Op::EG || op == Op::EU || op == Op::Exists;
}

bool hasQuantifier(Expr formula, bool existential, ExprSet& seen) {
    if (!formula.has(HasTemporal) || !seen.insert(formula).second) return false;
    if (formula.is(Op::Not)) {
        return !existential || std::ranges::any_of(formula[0], [&](Expr part) {
            return hasQuantifier(negation(part), /*existential=*/true, seen);
        });
    }
    if (isTemporal(formula->op) && !isLtl(formula->op) && isExistential(formula->op) == existential)
        return true;
    return std::ranges::any_of(formula, [&](Expr part) { return hasQuantifier(part, existential, seen); });
}

bool hasOperator(Expr formula, const std::function<bool(Op)>& test) {
    bool found = false;
    ExprSet seen;
    visitOnce(formula, seen, [&](Expr node) { found = found || test(node->op); });
    return found;
}

/// Joins each quantifier to the operator directly under it, as in `A G p` to `AG p`.
Expr pairedUp(Expr formula, ExprMap<Expr>& memo) {
    if (!formula.has(HasTemporal)) return formula;
    return memoised(memo, formula, [&] {
        const Expr inner = mapOperands(formula, [&](Expr operand) { return pairedUp(operand, memo); });
        if (!inner.is(Op::Exists) && !inner.is(Op::Forall)) return inner;
        if (!isPathFormula(inner[0])) return inner[0];
        const auto* pair = std::ranges::find(pairings, inner[0]->op, &Pairing::linear);
        if (pair == pairings.end() || std::ranges::any_of(inner[0], isPathFormula)) return inner;
        return typed(inner.is(Op::Exists) ? pair->existential : pair->universal, inner[0]->operands);
    });
}

Expr pushedInward(Expr path, ExprMap<Expr>& memo) {
    const auto isState = [](Expr part) { return !isPathFormula(part) && !part.has(ReadsStep); };
    if (isState(path)) return path;
    return memoised(memo, path, [&] {
        const auto inward = [&](Expr part) { return pushedInward(part, memo); };
        const bool onePath = path.is(Op::And) && std::ranges::count_if(path, isState) + 1 == std::ssize(path);
        if (path.has(HasTemporal) && (path.is(Op::Or) || onePath)) return mapOperands(path, inward);
        if (path.is(Op::X)) return typed(Op::EX, {inward(path[0])});
        if (path.is(Op::F)) return typed(Op::EF, {inward(path[0])});
        if (path.is(Op::U) && isState(path[0])) return typed(Op::EU, {path[0], inward(path[1])});
        if (path.is(Op::G) && isState(path[0])) return typed(Op::EG, {path[0]});
        return typed(Op::Exists, {path});
    });
}

}  // namespace

Expr existsPath(Expr path) {
    // The past reaches back to the start of the path, which must therefore stay where it is.
    if (hasOperator(path, [](Op op) {
            return isLtl(op) && op != Op::X && op != Op::F && op != Op::G && op != Op::U && op != Op::V;
        })) {
        return typed(Op::Exists, {path});
    }
    ExprMap<Expr> memo;
    return pushedInward(path, memo);
}

Expr oneWayToFail(Expr formula) {
    Expr failure = negatedNormalForm(formula);
    while (failure.has(HasTemporal)) {
        const Expr whole = failure;
        if (whole.is(Op::And))
            failure = *std::ranges::find_if(whole, [](Expr part) { return part.has(HasTemporal); });
        if (whole.is(Op::Exists)) failure = existsPath(whole[0]);
        if (failure == whole) break;
    }
    if (failure.is(Op::Forall)) return typed(Op::Exists, failure->operands);
    if (failure.is(Op::Not) && failure.has(HasTemporal))
        return negatedNormalForm(typed(Op::AU, failure[0]->operands));
    const auto* pair = std::ranges::find(pairings, failure->op, &Pairing::universal);
    return pair == pairings.end() ? failure : typed(pair->existential, failure->operands);
}

Expr withQuantifier(Expr formula) {
    const bool exists = isExistential(formula->op);
    const Pairing& pair =
        *std::ranges::find(pairings, formula->op, exists ? &Pairing::existential : &Pairing::universal);
    return typed(exists ? Op::Exists : Op::Forall, {typed(pair.linear, formula->operands)});
}

bool isPureCtl(Expr formula) {
    return !hasOperator(formula, [](Op op) { return isTemporal(op) && !isCtl(op); });
}

Expr negationNormalForm(Expr formula) {
    return Normaliser()(formula, /*negated=*/false);
}

Expr negatedNormalForm(Expr formula) {
    return Normaliser()(formula, /*negated=*/true);
}

bool isPathFormula(Expr formula) {
    ExprSet seen;
    const std::function<bool(Expr)> search = [&](Expr part) {
        if (isLtl(part->op)) return true;
        return part.has(HasTemporal) && isConnective(part->op) && seen.insert(part).second &&
               std::ranges::any_of(part, search);
    };
    return search(formula);
}

bool hasExistential(Expr formula) {
    ExprSet seen;
    return hasQuantifier(formula, /*existential=*/true, seen);
}

bool hasUniversal(Expr formula) {
    ExprSet seen;
    return hasQuantifier(formula, /*existential=*/false, seen);
}

Spec narrowedLogic(Spec spec, bool hasCompassion) {
    if (spec.kind != Section::CtlStarSpec) return spec;
    ExprMap<Expr> memo;
    const Expr branching = pairedUp(spec.formula, memo);
    const Expr linear = spec.formula.is(Op::Forall) ? spec.formula[0] : spec.formula;
    if (!hasCompassion && isPureCtl(branching)) {
        spec.kind = Section::CtlSpec;
        spec.formula = branching;
    } else if (!hasOperator(linear, [](Op op) { return isTemporal(op) && !isLtl(op); })) {
        spec.kind = Section::LtlSpec;
        spec.formula = linear;
    }
    return spec;
}

}  // namespace fsmv
