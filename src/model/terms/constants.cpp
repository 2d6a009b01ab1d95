#include "model/terms/constants.h"

#include <fmt/core.h>

#include <algorithm>

#include "model/terms/intervals.h"
#include "model/terms/typing.h"
#include "syntax/big_integer.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

BigInteger numberIn(Expr constant) {
    if (constant.is(Op::Word)) return fromBits(constant->text, constant->type.kind == Kind::Signed);
    if (constant.is(Op::Integer)) return constant.number();
    return constant.is(Op::True) ? 1 : 0;
}

Expr wordOf(const BigInteger& number, Type type) {
    return word(toBits(number, type.width), type.kind == Kind::Signed);
}

Expr constantOf(const BigInteger& number, Type type) {
    if (type.isWord()) return wordOf(number, type);
    const bool fits = number >= INT32_MIN && number <= INT32_MAX;
    return integer(
        (fits ? number : fromBits(toBits(number, 32), /*twosComplement=*/true)).convert_to<std::int64_t>());
}

bool connect(Op op, std::size_t trueCount, std::size_t count, bool first) {
    switch (op) {
        case Op::Not: return !first;
        case Op::And: return trueCount == count;
        case Op::Or: return trueCount > 0;
        case Op::Xor: return trueCount == 1;
        case Op::Implies: return !first || trueCount == 2;
        default: return trueCount != 1;
    }
}

Expr connective(Op op, std::span<const Expr> operands) {
    const Expr first = operands[0];
    if (!first.is(Op::Word)) {
        return truth(
            connect(op, std::ranges::count(operands, truth(true)), operands.size(), first.is(Op::True)));
    }
    std::string bits(first->text);
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
        const auto ones =
            std::ranges::count_if(operands, [bit](Expr operand) { return operand->text[bit] == '1'; });
        bits[bit] = connect(op, ones, operands.size(), first->text[bit] == '1') ? '1' : '0';
    }
    return word(bits, first->type.kind == Kind::Signed);
}

Expr shift(Op op, Expr value, const BigInteger& amount) {
    const std::string bits(value->text);
    if (amount < 0 || amount > bits.size()) return {};
    const auto places = amount.convert_to<std::size_t>();
    const bool isSigned = value->type.kind == Kind::Signed;
    if (op == Op::ShiftLeft) return word(bits.substr(places) + std::string(places, '0'), isSigned);
    return word(std::string(places, isSigned ? bits.front() : '0') + bits.substr(0, bits.size() - places),
                isSigned);
}

Expr reshape(Op op, std::span<const Expr> operands) {
    const Type type = typed(op, operands)->type;
    const std::string bits(operands[0]->text);
    if (op == Op::Concat) return word(bits + std::string(operands[1]->text), /*isSigned=*/false);
    if (op == Op::Slice)
        return word(bits.substr(bits.size() - 1 - operands[1].number(), type.width), /*isSigned=*/false);
    if (op == Op::Resize && type.kind == Kind::Signed && type.width < bits.size()) {
        return word(bits.front() + bits.substr(bits.size() - type.width + 1), /*isSigned=*/true);
    }
    return wordOf(numberIn(operands[0]), type);
}

}  // namespace

Expr evaluate(Op op, std::span<const Expr> operands) {
    if (isConnective(op)) return connective(op, operands);
    if (op == Op::Equal || op == Op::NotEqual)
        return truth((operands[0] == operands[1]) == (op == Op::Equal));
    const Type type = operands[0]->type;
    const BigInteger a = numberIn(operands[0]);
    const BigInteger b = numberIn(operands.back());
    switch (op) {
        case Op::Less: return truth(a < b);
        case Op::LessEqual: return truth(a <= b);
        case Op::Greater: return truth(a > b);
        case Op::GreaterEqual: return truth(a >= b);
        case Op::Negate: return constantOf(-a, type);
        case Op::Add: return constantOf(a + b, type);
        case Op::Subtract: return constantOf(a - b, type);
        case Op::Multiply: return constantOf(a * b, type);
        case Op::Divide: return b == 0 ? Expr{} : constantOf(a / b, type);
        case Op::Mod: return b == 0 ? Expr{} : constantOf(a % b, type);
        case Op::Abs: return constantOf(a < 0 ? -a : a, type);
        case Op::Min: return a < b ? operands[0] : operands[1];
        case Op::Max: return a < b ? operands[1] : operands[0];
        case Op::Count: return integer(std::ranges::count(operands, truth(true)));
        case Op::ToInt: return constantOf(a, {Kind::Integer});
        case Op::Bool: return truth(a != 0);
        case Op::ShiftLeft:
        case Op::ShiftRight: return shift(op, operands[0], b);
        case Op::Concat:
        case Op::Slice:
        case Op::Word1:
        case Op::Signed:
        case Op::Unsigned:
        case Op::Extend:
        case Op::Resize: return reshape(op, operands);
        default: return {};
    }
}

Expr numberOfType(std::int64_t value, Type type) {
    return constantOf(value, type);
}

Expr wordConstant(Op op, std::int64_t value, std::int64_t width, Location where) {
    const bool isSigned = op == Op::SwConst;
    const Type type = typed(Op::Resize, {word("0", isSigned), integer(width)}, where)->type;
    // NuSMV lets any positive number stand for its lowest bit in a signed word of one bit.
    const bool isTooLarge = value > numericRange(type).high && !(isSigned && width == 1);
    if (isTooLarge || value < numericRange({Kind::Signed, false, type.width}).low)
        throw InputError(where, fmt::format("{} does not fit in {}", value, describe(type)));
    return numberOfType(value, type);
}

}  // namespace fsmv
