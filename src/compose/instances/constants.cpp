#include "compose/instances/constants.h"

#include <algorithm>

#include "model/terms/constants.h"
#include "model/terms/typing.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

using Number = std::optional<std::int64_t>;

Number unsignedValue(std::string_view bits) {
    bits.remove_prefix(std::min(bits.find('1'), bits.size()));
    if (bits.size() > 31) return std::nullopt;
    return bits.empty() ? 0 : std::stoll(std::string(bits), nullptr, 2);
}

/// Nothing where a word cannot stand for the number that `op` takes.
std::optional<Exprs> asOperandsOf(Op op, Exprs constants) {
    std::size_t firstNumber = constants.size();
    if (isAnyOf(op, Op::Slice, Op::Extend, Op::Resize)) firstNumber = 1;
    if (isAnyOf(op, Op::UwConst, Op::SwConst)) firstNumber = 0;
    for (Expr& constant : std::span(constants).subspan(firstNumber)) {
        const Number number = asIndex(constant);
        if (!number || constant->type.kind == Kind::Signed) return std::nullopt;
        constant = integer(*number);
    }
    if (!isConnective(op) && !isAnyOf(op, Op::Count, Op::Word1)) return constants;
    for (Expr& constant : constants) {
        if (constant.is(Op::Integer)) constant = truth(constant.number() != 0);
    }
    return constants;
}

Expr resultOn(Op op, const Exprs& operands) {
    if (op == Op::UwConst || op == Op::SwConst)
        return wordConstant(op, operands.front().number(), operands.back().number(), Location::Nowhere);
    if (op == Op::SizeOf)
        return operands.front().is(Op::Word) ? integer(operands.front()->type.width) : Expr{};
    const Expr result = evaluate(op, typed(op, operands)->operands);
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
    const std::optional<Exprs> operands = asOperandsOf(op, constants);
    return operands ? resultOn(op, *operands) : Expr{};
} catch (const InputError&) {
    // Elaboration reports it, with its place.
    return {};
}

Number asIndex(Expr constant) {
    if (!constant) return std::nullopt;
    return constant.is(Op::Word) ? unsignedValue(constant->text) : constant.number();
}

}  // namespace fsmv
