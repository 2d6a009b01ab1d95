#include "model/terms/build.h"

#include <algorithm>

#include "model/terms/constants.h"
#include "model/terms/intervals.h"
#include "syntax/folding.h"
#include "tuning.h"

namespace fsmv {
namespace {

Expr run(Op op, const Exprs& operands) {
    Exprs distinct;
    ExprSet seen;
    for (const Expr& operand : operands) {
        const bool splices = operand.is(op) && operand.size() <= tuning::terms::longestSplicedRun;
        for (const Expr part : splices ? operand->operands : std::span(&operand, 1)) {
            if (seen.insert(part).second) distinct.push_back(part);
        }
    }
    const Exprs live = liveOperands(op, distinct);
    if (std::ranges::any_of(live, [&](Expr part) { return part.is(Op::Not) && seen.contains(part[0]); }))
        return truth(op == Op::Or);
    if (live.size() > 1) return typed(op, live);
    return live.empty() ? truth(op == Op::And) : live.front();
}

Op opposite(Op comparison) {
    switch (comparison) {
        case Op::Equal: return Op::NotEqual;
        case Op::NotEqual: return Op::Equal;
        case Op::Less: return Op::GreaterEqual;
        case Op::LessEqual: return Op::Greater;
        case Op::Greater: return Op::LessEqual;
        case Op::GreaterEqual: return Op::Less;
        default: throw std::logic_error("an operator that is no comparison was taken for one");
    }
}

Expr connective(Op op, const Exprs& operands) {
    if (op == Op::And || op == Op::Or) return run(op, operands);
    const Expr a = operands.front();
    const Expr b = operands.back();
    if (op == Op::Not) {
        if (isComparison(a->op)) return typed(opposite(a->op), a->operands);
        return a.is(Op::Not) ? a[0] : typed(op, operands);
    }
    if (a == b) return truth(op != Op::Xor);
    if (!a.isConstant() && !b.isConstant()) return typed(op, operands);
    if (op == Op::Implies) return run(Op::Or, {negation(a), b});
    const auto [constant, other] = a.isConstant() ? std::pair(a, b) : std::pair(b, a);
    return constant.is(Op::True) == (op == Op::Xor) ? negation(other) : other;
}

Expr cases(const Exprs& operands, Mark mark) {
    std::vector<CaseBranch> live = liveBranches(branchesOf(operands));
    // No branch is left only where something else masks the failure, so any value will do.
    if (live.empty()) return operands.back();
    const Expr last = live.back().value;
    while (live.size() > 1 && std::next(live.rbegin())->value == last) {
        live.pop_back();
        live.back().guard = truth(true);
    }
    if (live.size() == 1) return last;
    const auto [guard, first] = live.front();
    if (live.size() == 2 && last->type == booleanType && !first->type.isSet) {
        if (first.isConstant())
            return first.is(Op::True) ? anyOf({guard, last}) : allOf({negation(guard), last});
        if (last.isConstant()) return last.is(Op::True) ? implies(guard, first) : allOf({guard, first});
    }
    return typed(Op::Case, operandsOf(live), Location::Nowhere, mark);
}

Expr membership(Expr value, Expr set) {
    if (!set->type.isSet) return simplified(Op::Equal, {value, set});
    if (!comparable(value->type, set->type)) return truth(false);
    if (set.is(Op::Define) && value.isConstant()) return membership(value, set[0]);
    if (set.is(Op::Range) && value.isConstant()) {
        return truth(value.is(Op::Integer) && value.number() >= set[0].number() &&
                     value.number() <= set[1].number());
    }
    if (set.is(Op::Set) || set.is(Op::Union)) {
        const auto holds = [set](Expr constant) { return std::ranges::count(set, constant) > 0; };
        if (holds(truth(true)) && holds(truth(false))) return truth(true);
        if (value.isConstant()) {
            Exprs options;
            for (const Expr part : set) options.push_back(membership(value, part));
            return anyOf(options);
        }
    }
    return typed(Op::In, {value, set});
}

Expr equality(Op op, Expr a, Expr b) {
    // Substitution can narrow a mixed enumeration to a type that the other side lacks.
    if (a == b || !comparable(a->type, b->type)) return truth((a == b) == (op == Op::Equal));
    if (a->type.kind == Kind::Boolean && (a.isConstant() || b.isConstant())) {
        return connective(op == Op::Equal ? Op::Iff : Op::Xor, {a, b});
    }
    return typed(op, {a, b});
}

bool alwaysFails(Op op, const Exprs& operands) {
    if (!isPartial(op) || !operands[1].isConstant()) return false;
    return !evaluate(op, Exprs{numberOfType(0, operands[0]->type), operands[1]});
}

}  // namespace

Expr simplified(Op op, Exprs operands) {
    if (operands.empty()) return run(op, operands);
    if (op == Op::Case) return cases(operands, Unmarked);
    if (op == Op::In) return membership(operands[0], operands[1]);
    if (op == Op::Next) return operands[0].has(ReadsState) ? inNextState(operands[0]) : operands[0];
    if (std::ranges::all_of(operands, &Expr::isConstant)) {
        if (const Expr constant = evaluate(op, operands)) return constant;
    }
    if (isConnective(op) && !operands[0]->type.isWord()) return connective(op, operands);
    if (op == Op::Equal || op == Op::NotEqual) return equality(op, operands[0], operands[1]);
    // The context masks such a failure, but NuSMV refuses it once it is plain to see.
    if (alwaysFails(op, operands)) return operands[0];
    return typed(op, operands);
}

Expr rebuilt(Expr original, Exprs operands) {
    if (operands.empty()) return original;
    if (original.is(Op::Case)) return cases(operands, original.mark());
    if (original.is(Op::Define))
        return operands[0].isConstant() ? operands[0] : named(original->text, operands[0]);
    return simplified(original->op, std::move(operands));
}

Expr mapOperands(Expr expr, const std::function<Expr(Expr)>& change) {
    Exprs operands;
    operands.reserve(expr.size());
    for (const Expr operand : expr) operands.push_back(change(operand));
    return rebuilt(expr, std::move(operands));
}

Expr isMember(Expr term, Expr set) {
    return membership(term, set);
}

Expr shiftIsInRange(Expr shift) {
    const Expr places = shift[1];
    const std::int64_t width = shift->type.width;
    if (!places->type.isWord()) return isMember(places, typed(Op::Range, {integer(0), integer(width)}));
    if (numericRange(places->type).high <= width) return truth(true);
    return simplified(Op::LessEqual, {places, numberOfType(width, places->type)});
}

Exprs conjuncts(Expr condition) {
    Exprs found;
    ExprSet seen;
    for (Exprs open{condition}; !open.empty();) {
        const Expr part = open.back();
        open.pop_back();
        if (!seen.insert(part).second) continue;
        if (part.is(Op::And) || part.is(Op::Define)) {
            open.insert(open.end(), part->operands.rbegin(), part->operands.rend());
        } else if (!part.is(Op::True)) {
            found.push_back(part);
        }
    }
    return found;
}

Expr demandOnFeatures(Expr condition) {
    Exprs parts = condition.has(ReadsFeature) ? conjuncts(condition) : Exprs{};
    std::erase_if(parts,
                  [](Expr part) { return !readsOnlyFeatures(part) || part.has(HasTemporal | ReadsNext); });
    return allOf(parts);
}

Expr Substitution::operator()(Expr expr) {
    if (expr.isConstant()) return expr;
    return memoised(memo_, expr, [&] {
        if (expr.is(Op::Next) && later_ != nullptr) return (*later_)(expr[0]);
        return mapOperands(expr, std::ref(*this));
    });
}

}  // namespace fsmv
