#include "compose/instances/constants.h"

#include <algorithm>

#include "model/terms/constants.h"
#include "model/terms/typing.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

using Number = std::optional<std::int64_t>;
using Numbers = std::vector<std::int64_t>;

Number unsignedValue(std::string_view bits) {
    bits.remove_prefix(std::min(bits.find('1'), bits.size()));
    if (bits.size() > 31) return std::nullopt;
    return bits.empty() ? 0 : std::stoll(std::string(bits), nullptr, 2);
}

Number truthOf(Op op, const Numbers& operands) {
    const std::int64_t a = operands.front();
    const std::int64_t b = operands.back();
    switch (op) {
        case Op::Not: return a == 0;
        case Op::Bool: return a != 0;
        case Op::And: return std::ranges::count(operands, 0) == 0;
        case Op::Or: return std::ranges::count(operands, 0) < std::ssize(operands);
        case Op::Implies: return a == 0 || b != 0;
        case Op::Iff:
        case Op::Xnor:
        case Op::Equal: return a == b;
        case Op::Xor:
        case Op::NotEqual: return a != b;
        case Op::Less: return a < b;
        case Op::LessEqual: return a <= b;
        case Op::Greater: return a > b;
        case Op::GreaterEqual: return a >= b;
        default: return std::nullopt;
    }
}

Number arithmeticOf(Op op, const Numbers& operands) {
    const std::int64_t a = operands.front();
    const std::int64_t b = operands.back();
    switch (op) {
        case Op::Negate: return -a;
        case Op::Add: return a + b;
        case Op::Subtract: return a - b;
        case Op::Multiply: return a * b;
        case Op::Divide: return b == 0 ? Number() : a / b;
        case Op::Mod: return b == 0 ? Number() : a % b;
        case Op::Abs: return std::abs(a);
        case Op::Min: return std::min(a, b);
        case Op::Max: return std::max(a, b);
        case Op::Count: return std::ranges::count(operands, 1);
        case Op::ToInt: return a;
        default: return truthOf(op, operands);
    }
}

bool isWordConstant(Expr constant) {
    return constant.is(Op::Word);
}

Expr resultOnWords(Op op, Exprs constants) {
    // Where an operator takes a number, a word may stand for it.
    std::size_t firstNumber = constants.size();
    if (isAnyOf(op, Op::Slice, Op::Extend, Op::Resize)) firstNumber = 1;
    if (isAnyOf(op, Op::UwConst, Op::SwConst)) firstNumber = 0;
    for (Expr& constant : std::span(constants).subspan(firstNumber)) {
        const Number number = asIndex(constant);
        if (!number || constant->type.kind == Kind::Signed) return {};
        constant = integer(*number);
    }
    if (op == Op::UwConst || op == Op::SwConst) {
        const Type type = typed(Op::Resize, {word("0", op == Op::SwConst), constants.back()})->type;
        return numberOfType(constants.front().number(), type);
    }
    if (op == Op::Word1) return word(asIndex(constants.front()) == 0 ? "0" : "1", false);
    if (op == Op::SizeOf) return integer(constants.front()->type.width);
    const Expr checked = typed(op, constants);
    const Expr result = evaluate(op, checked->operands);
    return result && result->type.kind == Kind::Boolean ? constantSpelt(result) : result;
}

}  // namespace

Expr constantSpelt(Expr literal) {
    if (literal.is(Op::Integer)) return integer(literal.number());
    if (literal.is(Op::True) || literal.is(Op::False)) return integer(literal.is(Op::True) ? 1 : 0);
    return literal.is(Op::Word) ? word(literal->text, literal.mark() == SignedWord) : Expr{};
}

Expr constantResult(Op op, const Exprs& constants) try {
    if (constants.empty() || isAnyOf(op, Op::Member, Op::Index, Op::Init, Op::Range) || isTemporal(op))
        return {};
    if (isAnyOf(op, Op::UwConst, Op::SwConst, Op::Word1) || std::ranges::any_of(constants, isWordConstant))
        return resultOnWords(op, constants);
    Numbers numbers;
    for (const Expr constant : constants) numbers.push_back(constant.number());
    const Number value = arithmeticOf(op, numbers);
    return value >= INT32_MIN && value <= INT32_MAX ? integer(*value) : Expr{};
} catch (const InputError&) {
    // Elaboration reports it, with its place.
    return {};
}

Number asIndex(Expr constant) {
    if (!constant) return std::nullopt;
    return constant.is(Op::Word) ? unsignedValue(constant->text) : constant.number();
}

}  // namespace fsmv
