#include "model/passes/bounds.h"

#include <algorithm>

#include "model/passes/model_printer.h"
#include "model/terms/build.h"
#include "model/terms/intervals.h"
#include "syntax/limits.h"
#include "syntax/new_names.h"
#include "tuning.h"

namespace fsmv {
namespace {

Op stepOf(Op bounded) {
    switch (bounded) {
        case Op::EF:
        case Op::EG:
        case Op::EU: return Op::EX;
        case Op::AF:
        case Op::AG:
        case Op::AU: return Op::AX;
        case Op::H: return Op::Z;
        case Op::O:
        case Op::S: return Op::Y;
        default: return Op::X;
    }
}

bool hasVariableBound(Expr formula) {
    return isBounded(formula) && formula->operands.back().has(ReadsFeature);
}

std::int64_t highestBoundOf(Expr formula) {
    return std::clamp(formula->operands.back()[1]->type.high, 0, limits::temporalBound);
}

Expr mapVariablyBounded(Expr formula, const std::function<Expr(Expr)>& change, ExprMap<Expr>& memo) {
    if (!formula.has(HasTemporal) || !formula.has(ReadsFeature)) return formula;
    return memoised(memo, formula, [&] {
        const Expr inner =
            mapOperands(formula, [&](Expr operand) { return mapVariablyBounded(operand, change, memo); });
        return hasVariableBound(inner) ? change(inner) : inner;
    });
}

/// `p S [l, h] q` is `p S [l, l] age <= h - l`, where the age is that of the last `q` with only `p` after it.
Expr withCounter(Expr formula, Model& model) {
    const Expr range = formula->operands.back();
    const Expr event = formula.is(Op::H) ? negation(formula[0]) : formula[formula.size() - 2];
    const Expr meanwhile = formula.is(Op::S) ? formula[0] : truth(true);
    const Expr never = integer(range[1]->type.high + 1);
    std::unordered_set<std::string> taken = namesIn(model);
    const std::string name = claimName("age", taken);
    Variable before =
        makeVariable(claimName(name + "_before", taken), Role::State, integerType(0, never.number()));
    before.presence = truth(false);
    const Expr older = choice(allOf({meanwhile, simplified(Op::Less, {before.ref, never})}),
                              simplified(Op::Add, {before.ref, integer(1)}), never);
    const Expr age = named(name, choice(event, integer(0), older));
    model.variables.push_back(before);
    model.assignments.push_back({Timing::Init, before.ref, never});
    model.assignments.push_back({Timing::Next, before.ref, age});
    const Expr isRecent = simplified(Op::LessEqual, {simplified(Op::Add, {age, range[0]}), range[1]});
    const Expr since = typed(Op::S, {meanwhile, isRecent, typed(Op::Range, {range[0], range[0]})});
    return formula.is(Op::H) ? negation(since) : since;
}

}  // namespace

Exprs variablyBoundedIn(Expr formula) {
    Exprs found;
    ExprSet seen;
    if (formula && formula.has(ReadsFeature)) {
        visitOnce(formula, seen, [&](Expr node) {
            if (hasVariableBound(node)) found.push_back(node);
        });
    }
    return found;
}

Expr asSingleSteps(Expr formula) {
    const Op op = formula->op;
    const Expr low = formula->operands.back()[0];
    const Expr high = formula->operands.back()[1];
    const Expr goal = formula[formula.size() - 2];
    const Expr meanwhile = formula.size() == 3 ? formula[0] : truth(true);
    const bool always = isAnyOf(op, Op::EG, Op::AG, Op::G, Op::H);
    const std::int64_t last = highestBoundOf(formula);
    if (isLtl(op) && formula.size() == 2 && low.isConstant() && high.isConstant()) {
        // As shifts of the goal, which all its ranges share.
        Exprs shifts{goal};
        while (std::ssize(shifts) <= last) shifts.push_back(typed(stepOf(op), {shifts.back()}));
        return simplified(always ? Op::And : Op::Or,
                          {shifts.begin() + std::clamp<std::int64_t>(low.number(), 0, last), shifts.end()});
    }
    const auto guarded = [always](Expr condition, Expr part) {
        return always ? anyOf({negation(condition), part}) : allOf({condition, part});
    };
    Expr rest = goal;
    for (std::int64_t step = last; step-- > 0;) {
        const Expr counts =
            step >= low->type.high ? truth(true) : simplified(Op::LessEqual, {low, integer(step)});
        const Expr goesOn =
            step < high->type.low ? truth(true) : simplified(Op::Greater, {high, integer(step)});
        rest = simplified(
            always ? Op::And : Op::Or,
            {guarded(counts, goal), guarded(goesOn, allOf({meanwhile, typed(stepOf(op), {rest})}))});
    }
    return rest;
}

Expr withoutVariableBounds(Expr formula) {
    return variablyBoundedIn(formula).empty() ? formula : mapVariablyBounded(formula, asSingleSteps);
}

Expr mapVariablyBounded(Expr formula, const std::function<Expr(Expr)>& change) {
    ExprMap<Expr> memo;
    return mapVariablyBounded(formula, change, memo);
}

Model withCountersForThePast(Model model) {
    const auto counted = [&model](Expr formula) {
        const bool suits =
            isPast(formula->op) && highestBoundOf(formula) > tuning::terms::longestChainIntoPast &&
            formula->operands.back()[1]->type.high <= INT32_MAX / 4 &&
            std::ranges::none_of(formula, [](Expr part) { return part.has(HasTemporal | ReadsStep); });
        return suits ? withCounter(formula, model) : formula;
    };
    ExprMap<Expr> memo;
    for (Spec& spec : model.specs) {
        // In CTL* the past starts again at each path quantifier.
        if (spec.kind == Section::LtlSpec && !variablyBoundedIn(spec.formula).empty())
            spec.formula = mapVariablyBounded(spec.formula, counted, memo);
    }
    return model;
}

Expr withFairStartsForBounds(Expr formula) {
    if (!formula.has(HasTemporal)) return formula;
    const Expr inner = mapOperands(formula, withFairStartsForBounds);
    if (!isBounded(inner) || inner.is(Op::AU)) return inner;
    const Expr isFair = typed(Op::EX, {truth(true)});
    return isAnyOf(inner->op, Op::AF, Op::AG) ? implies(isFair, inner) : allOf({isFair, inner});
}

}  // namespace fsmv
