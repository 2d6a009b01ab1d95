#include "engine/bdd/encoder.h"

#include <algorithm>

#include "model/typing.h"

namespace fsmv {
namespace {

/// Whether a range is stored as the number itself, and not as the distance from its lowest value.
bool isStoredPlainly(const Layout::Field& field) {
    const Type type = field.variable.ref->type;
    return type.isWord() || widthFor(type.low, type.high) == field.bits.size();
}

/// A code past the last value stands for the same value as the code without its top bit.
std::size_t valueIndex(std::size_t code, std::size_t valueCount, std::size_t bitCount) {
    return code < valueCount ? code : code - (std::size_t{1} << (bitCount - 1));
}

BitVector asType(const BitVector& number, Type type) {
    if (type.isWord()) return number.resized(type.width, type.kind == Kind::Signed);
    return number.resized(widthFor(type.low, type.high), type.low < 0);
}

}  // namespace

bdd Encoder::condition(Expr expr, bool later) {
    if (expr.isConstant()) return expr.is(Op::True) ? bdd_true() : bdd_false();
    return memoised(memos_.at(later ? 1 : 0).conditions, expr, [&] { return encodeCondition(expr, later); });
}

bdd Encoder::encodeCondition(Expr expr, bool later) {
    if (isComparison(expr->op)) return compare(expr, later);
    switch (expr->op) {
        case Op::Variable: return codeOf(expr, later).bits.front();
        case Op::Define: return condition(expr[0], later);
        case Op::Next: return condition(expr[0], true);
        case Op::In: return member(expr[0], expr[1], later);
        case Op::Bool: return !equal(value(expr[0], later).number, {});
        case Op::Case: return member(truth(true), expr, later);
        default: {
            std::vector<bdd> operands;
            for (const Expr operand : expr) operands.push_back(condition(operand, later));
            return connect(expr->op, std::move(operands));
        }
    }
}

bdd Encoder::compare(Expr expr, bool later) {
    if (expr.is(Op::Equal) || expr.is(Op::NotEqual)) {
        const bool swaps = expr[1].isConstant() || expr[1].is(Op::Variable);
        const bdd same = member(expr[swaps ? 1 : 0], expr[swaps ? 0 : 1], later);
        return expr.is(Op::Equal) ? same : !same;
    }
    const BitVector& a = value(expr[0], later).number;
    const BitVector& b = value(expr[1], later).number;
    if (expr.is(Op::Less)) return less(a, b);
    if (expr.is(Op::Greater)) return less(b, a);
    return !(expr.is(Op::LessEqual) ? less(b, a) : less(a, b));
}

// Comparing branch by branch takes one operation for each, where selecting the value takes one for each bit.
bdd Encoder::member(Expr element, Expr set, bool later) {
    return memoised(memos_.at(later ? 1 : 0).memberships[element], set, [&] {
        if (set.is(Op::Define)) return member(element, set[0], later);
        if (set.is(Op::Case)) {
            bdd rest = member(element, set->operands.back(), later);
            for (std::size_t i = set.size() - 2; i > 0; i -= 2) {
                rest = bdd_ite(condition(set[i - 2], later), member(element, set[i - 1], later), rest);
            }
            return rest;
        }
        if (set.is(Op::Set) || set.is(Op::Union)) {
            std::vector<bdd> options;
            for (const Expr option : set) options.push_back(member(element, option, later));
            return combineAll(std::move(options), bddop_or);
        }
        const Value& a = value(element, later);
        if (set.is(Op::Range)) {
            return !(a.isSymbol | less(a.number, BitVector::constant(set[0]->value)) |
                     less(BitVector::constant(set[1]->value), a.number));
        }
        const Value& b = value(set, later);
        return bdd_biimp(a.isSymbol, b.isSymbol) & equal(a.number, b.number);
    });
}

const Encoder::Value& Encoder::value(Expr expr, bool later) {
    return memoised(memos_.at(later ? 1 : 0).values, expr, [&] { return encodeValue(expr, later); });
}

Encoder::Value Encoder::encodeValue(Expr expr, bool later) {
    if (expr->type.kind == Kind::Boolean) return {{{condition(expr, later)}}};
    switch (expr->op) {
        case Op::Integer: return {BitVector::constant(expr->value)};
        case Op::Symbol:
            return {BitVector::constant(symbols_.emplace(expr, symbols_.size()).first->second), bdd_true()};
        case Op::Variable: return variableValue(expr, later);
        case Op::Define: return value(expr[0], later);
        case Op::Next: return value(expr[0], true);
        case Op::Case: {
            Value rest = value(expr->operands.back(), later);
            for (std::size_t i = expr.size() - 2; i > 0; i -= 2) {
                const bdd guard = condition(expr[i - 2], later);
                const Value& branch = value(expr[i - 1], later);
                rest = {select(guard, branch.number, rest.number),
                        bdd_ite(guard, branch.isSymbol, rest.isSymbol)};
            }
            return rest;
        }
        default: return {asType(arithmetic(expr, later), expr->type)};
    }
}

BitVector Encoder::arithmetic(Expr expr, bool later) {
    if (expr.is(Op::Word) || isConnective(expr->op)) return wordOperation(expr, later);
    const std::size_t width = asType({}, expr->type).width();
    const BitVector& a = value(expr[0], later).number;
    const BitVector& b = value(expr->operands.back(), later).number;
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
            BitVector count;
            for (const Expr operand : expr) count = add(count, value(operand, later).number, width);
            return count;
        }
        case Op::ShiftLeft:
        case Op::ShiftRight: return shift(a, b, expr.is(Op::ShiftLeft));
        case Op::Concat: {
            BitVector joined = b;
            joined.bits.insert(joined.bits.end(), a.bits.begin(), a.bits.end());
            return joined;
        }
        case Op::Slice: return {{a.bits.begin() + expr[2]->value, a.bits.end()}};
        case Op::Resize: {
            BitVector resized = a.resized(width, a.isSigned);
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

BitVector Encoder::wordOperation(Expr expr, bool later) {
    BitVector result;
    for (std::size_t bit = 0; bit < expr->type.width; ++bit) {
        if (expr.is(Op::Word)) {
            result.bits.push_back(expr->text[expr->type.width - 1 - bit] == '1' ? bdd_true() : bdd_false());
            continue;
        }
        std::vector<bdd> operands;
        for (const Expr operand : expr) operands.push_back(value(operand, later).number.bits[bit]);
        result.bits.push_back(connect(expr->op, std::move(operands)));
    }
    return result;
}

BitVector Encoder::codeOf(Expr variable, bool later) const {
    BitVector code;
    for (const int bit : layout_.field(variable).bits) {
        code.bits.push_back(bdd_ithvar(later && layout_.useOf(bit) == Layout::Use::Current ? bit + 1 : bit));
    }
    return code;
}

Encoder::Value Encoder::variableValue(Expr variable, bool later) {
    const Layout::Field& field = layout_.field(variable);
    const Exprs& values = field.variable.values;
    const BitVector code = codeOf(variable, later);
    if (values.empty()) {
        const std::size_t width = asType({}, variable->type).width();
        return {
            asType(isStoredPlainly(field) ? code : add(code, BitVector::constant(variable->type.low), width),
                   variable->type)};
    }
    std::vector<Value> options;
    for (std::size_t i = 0; i < std::size_t{1} << code.width(); ++i)
        options.push_back(value(values[valueIndex(i, values.size(), code.width())], later));
    for (const bdd& bit : code.bits) {
        for (std::size_t i = 0; i < options.size() / 2; ++i) {
            const Value& off = options[2 * i];
            const Value& on = options[2 * i + 1];
            options[i] = {select(bit, on.number, off.number), bdd_ite(bit, on.isSymbol, off.isSymbol)};
        }
        options.resize(options.size() / 2);
    }
    return options.front();
}

bdd Encoder::domain(Expr variable, bool later) {
    const Layout::Field& field = layout_.field(variable);
    const Type type = variable->type;
    if (type.kind != Kind::Integer || !field.variable.values.empty()) return bdd_true();
    BitVector code = codeOf(variable, later);
    const std::int64_t offset = isStoredPlainly(field) ? 0 : type.low;
    code.isSigned = type.low - offset < 0;
    return !(less(code, BitVector::constant(type.low - offset)) |
             less(BitVector::constant(type.high - offset), code));
}

Expr Encoder::valueIn(const Valuation& valuation, Expr variable, bool later) const {
    const Layout::Field& field = layout_.field(variable);
    const Type type = variable->type;
    std::string bits;
    for (const int bit : field.bits)
        bits += valuation[later && field.variable.role == Role::State ? bit + 1 : bit] ? '1' : '0';
    std::ranges::reverse(bits);
    if (type.isWord()) return word(bits, type.kind == Kind::Signed);
    const std::int64_t code = bits.empty() ? 0 : std::stoll(bits, nullptr, 2);
    const Exprs& values = field.variable.values;
    if (type.kind == Kind::Boolean) return truth(code != 0);
    if (!values.empty()) return values[valueIndex(code, values.size(), bits.size())];
    if (!isStoredPlainly(field)) return integer(type.low + code);
    return integer(type.low < 0 && bits.front() == '1' ? code - (std::int64_t{1} << bits.size()) : code);
}

}  // namespace fsmv
