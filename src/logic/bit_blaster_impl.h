// The one translation of terms to bits.
#pragma once

#include "logic/arithmetic.h"
#include "logic/bit_blaster.h"
#include "model/terms/codes.h"
#include "model/terms/typing.h"
#include "syntax/cases.h"

namespace fsmv {

template <BooleanAlgebra Bit>
auto BitBlaster<Bit>::either(const Bit& condition, const Value& then, const Value& otherwise) -> Value {
    return {select(condition, then.number, otherwise.number),
            ifThenElse(condition, then.isSymbol, otherwise.isSymbol)};
}

template <BooleanAlgebra Bit>
auto BitBlaster<Bit>::valueOfCode(const Variable& parameter, std::vector<Bit> code) -> Value {
    const Type type = parameter.ref->type;
    if (parameter.values.empty())
        return {add(Number{std::move(code)}, Number::constant(type.low), widthOf(type)).as(type)};
    std::vector<Value> options;
    for (const Expr each : parameter.values) options.push_back(value(each, /*later=*/false));
    options.resize(std::size_t{1} << code.size(), options.back());
    for (const Bit& bit : code) {
        for (std::size_t i = 0; i < options.size() / 2; ++i)
            options[i] = either(bit, options[2 * i + 1], options[2 * i]);
        options.resize(options.size() / 2);
    }
    return options.front();
}

template <BooleanAlgebra Bit>
Bit BitBlaster<Bit>::isCodeOf(const Variable& parameter, std::vector<Bit> code) {
    return less(Number{std::move(code)}, Number::constant(valueCountOf(parameter)));
}

template <BooleanAlgebra Bit>
Bit BitBlaster<Bit>::condition(Expr expr, bool later) {
    FSMV_ASSERT(expr->type.kind == Kind::Boolean);
    if (expr.isConstant()) return Bit::constant(expr.is(Op::True));
    return memoised(memos_.at(later ? 1 : 0).conditions, expr, [&] { return encodeCondition(expr, later); });
}

template <BooleanAlgebra Bit>
Bit BitBlaster<Bit>::encodeCondition(Expr expr, bool later) {
    if (isComparison(expr->op)) return compare(expr, later);
    switch (expr->op) {
        case Op::Variable: return variableValue(expr, later).number.bits.front();
        case Op::Define: return condition(expr[0], later);
        case Op::Next: return condition(expr[0], /*later=*/true);
        case Op::In: return member(expr[0], expr[1], later);
        case Op::Bool: return !equal(value(expr[0], later).number, {});
        case Op::Case: return member(truth(true), expr, later);
        default: return connect(expr, [&](Expr operand) { return condition(operand, later); });
    }
}

template <BooleanAlgebra Bit>
Bit BitBlaster<Bit>::compare(Expr expr, bool later) {
    if (const std::optional<Bit> direct = compareDirectly(expr)) return *direct;
    if (expr.is(Op::Equal) || expr.is(Op::NotEqual)) {
        const bool swaps = expr[1].isConstant() || expr[1].is(Op::Variable);
        const Bit same = member(expr[swaps ? 1 : 0], expr[swaps ? 0 : 1], later);
        return expr.is(Op::Equal) ? same : !same;
    }
    const Number& a = value(expr[0], later).number;
    const Number& b = value(expr[1], later).number;
    if (expr.is(Op::Less)) return less(a, b);
    if (expr.is(Op::Greater)) return less(b, a);
    return !(expr.is(Op::LessEqual) ? less(b, a) : less(a, b));
}

// Comparing branch by branch takes one operation for each, where selecting the value takes one for each bit.
template <BooleanAlgebra Bit>
Bit BitBlaster<Bit>::member(Expr element, Expr set, bool later) {
    return memoised(memos_.at(later ? 1 : 0).memberships[element], set, [&] {
        if (set.is(Op::Define)) return member(element, set[0], later);
        if (set.is(Op::Case)) {
            const std::vector<CaseBranch> branches = branchesFromLast(set);
            Bit rest = member(element, branches.front().value, later);
            for (const CaseBranch& branch : std::span(branches).subspan(1))
                rest = ifThenElse(condition(branch.guard, later), member(element, branch.value, later), rest);
            return rest;
        }
        if (set.is(Op::Set) || set.is(Op::Union)) {
            std::vector<Bit> options;
            for (const Expr option : set) options.push_back(member(element, option, later));
            return disjunction(std::move(options));
        }
        const Value& a = value(element, later);
        if (set.is(Op::Range)) {
            return !(a.isSymbol | less(a.number, Number::constant(set[0].number())) |
                     less(Number::constant(set[1].number()), a.number));
        }
        const Value& b = value(set, later);
        return iff(a.isSymbol, b.isSymbol) & equal(a.number, b.number);
    });
}

template <BooleanAlgebra Bit>
auto BitBlaster<Bit>::value(Expr expr, bool later) -> const Value& {
    return memoised(memos_.at(later ? 1 : 0).values, expr, [&] { return encodeValue(expr, later); });
}

template <BooleanAlgebra Bit>
auto BitBlaster<Bit>::encodeValue(Expr expr, bool later) -> Value {
    if (expr->type.kind == Kind::Boolean) return {{{condition(expr, later)}}};
    switch (expr->op) {
        case Op::Integer: return {Number::constant(expr.number())};
        case Op::Symbol:
            return {Number::constant(symbols_.emplace(expr, symbols_.size()).first->second),
                    Bit::constant(true)};
        case Op::Variable: return variableValue(expr, later);
        case Op::Define: return value(expr[0], later);
        case Op::Next: return value(expr[0], /*later=*/true);
        case Op::Case: {
            const std::vector<CaseBranch> branches = branchesFromLast(expr);
            Value rest = value(branches.front().value, later);
            for (const CaseBranch& branch : std::span(branches).subspan(1)) {
                const Bit guard = condition(branch.guard, later);
                rest = either(guard, value(branch.value, later), rest);
            }
            return rest;
        }
        default: return {arithmetic(expr, later).as(expr->type)};
    }
}

template <BooleanAlgebra Bit>
auto BitBlaster<Bit>::arithmetic(Expr expr, bool later) -> Number {
    if (expr.is(Op::Word) || isConnective(expr->op)) return wordOperation(expr, later);
    const std::size_t width = widthOf(expr->type);
    const Number& a = value(expr[0], later).number;
    const Number& b = value(expr->operands.back(), later).number;
    switch (expr->op) {
        case Op::Negate: return subtract({}, a, width);
        case Op::Add: return add(a, b, width);
        case Op::Subtract: return subtract(a, b, width);
        case Op::Multiply: return expr[0].isConstant() ? multiply(b, a, width) : multiply(a, b, width);
        case Op::Divide: return divide(a, b).quotient;
        case Op::Mod: return divide(a, b).remainder;
        case Op::Abs: return magnitude(a);
        case Op::Min: return select(less(a, b), a, b);
        case Op::Max: return select(less(a, b), b, a);
        case Op::Count: {
            Number count;
            for (const Expr operand : expr) count = add(count, value(operand, later).number, width);
            return count;
        }
        case Op::ShiftLeft:
        case Op::ShiftRight: return shift(a, b, expr.is(Op::ShiftLeft));
        case Op::Concat: {
            Number joined = b;
            joined.bits.insert(joined.bits.end(), a.bits.begin(), a.bits.end());
            return joined;
        }
        case Op::Slice: return {{a.bits.begin() + expr[2].number(), a.bits.end()}};
        case Op::Resize: {
            Number resized = a.resized(width, a.isSigned);
            if (a.isSigned) resized.bits.back() = a.sign();
            return resized;
        }
        case Op::ToInt:
        case Op::Word1:
        case Op::Signed:
        case Op::Unsigned:
        case Op::Extend: return a;
        default: throw std::logic_error("an operator that gives no number was taken for one");
    }
}

template <BooleanAlgebra Bit>
auto BitBlaster<Bit>::wordOperation(Expr expr, bool later) -> Number {
    Number result;
    for (std::size_t bit = 0; bit < expr->type.width; ++bit) {
        if (expr.is(Op::Word)) {
            result.bits.push_back(Bit::constant(expr->text[expr->type.width - 1 - bit] == '1'));
            continue;
        }
        result.bits.push_back(
            connect(expr, [&](Expr operand) { return value(operand, later).number.bits[bit]; }));
    }
    return result;
}

}  // namespace fsmv
