// What bits must be able to do, and the connectives on any such bits.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>
#include <vector>

#include "syntax/expr.h"

namespace fsmv {

/// A type whose values are Boolean functions: BDDs, gates of a circuit, truth tables. `isFalse` only spares
/// work, so it may say no where it cannot tell.
template <class Bit>
concept BooleanAlgebra = std::semiregular<Bit> && requires(const Bit& a, const Bit& b) {
    { Bit::constant(true) } -> std::same_as<Bit>;
    { !a } -> std::same_as<Bit>;
    { (a & b) | (a ^ b) } -> std::same_as<Bit>;
    { Bit(a) &= b } -> std::same_as<Bit&>;
    { iff(a, implies(a, b)) } -> std::same_as<Bit>;
    { ifThenElse(a, b, a) } -> std::same_as<Bit>;
    { isFalse(a) } -> std::same_as<bool>;
};

/// In pairs, because adding one operand at a time rebuilds the whole result for each.
template <BooleanAlgebra Bit, class Combine>
[[nodiscard]] Bit combinedInPairs(std::vector<Bit> operands, Combine combine) {
    for (std::size_t stride = 1; stride < operands.size(); stride *= 2) {
        for (std::size_t i = 0; i + stride < operands.size(); i += 2 * stride)
            operands[i] = combine(operands[i], std::exchange(operands[i + stride], {}));
    }
    return operands.front();
}

template <BooleanAlgebra Bit>
[[nodiscard]] Bit conjunction(std::vector<Bit> operands) {
    return operands.empty() ? Bit::constant(true) : combinedInPairs(std::move(operands), std::bit_and{});
}

template <BooleanAlgebra Bit>
[[nodiscard]] Bit disjunction(std::vector<Bit> operands) {
    return operands.empty() ? Bit::constant(false) : combinedInPairs(std::move(operands), std::bit_or{});
}

/// The connective at the top of `expr`, on what `translate` makes of its operands.
template <class Translate, BooleanAlgebra Bit = std::invoke_result_t<Translate, Expr>>
[[nodiscard]] Bit connect(Expr expr, const Translate& translate) {
    std::vector<Bit> operands;
    for (const Expr operand : expr) operands.push_back(translate(operand));
    switch (expr->op) {
        case Op::False:
        case Op::True: return Bit::constant(expr.is(Op::True));
        case Op::Not: return !operands[0];
        case Op::Xor: return operands[0] ^ operands[1];
        case Op::Implies: return implies(operands[0], operands[1]);
        case Op::Xnor:
        case Op::Iff: return iff(operands[0], operands[1]);
        case Op::And: return conjunction(std::move(operands));
        case Op::Or: return disjunction(std::move(operands));
        default: throw std::logic_error("an operator that is no connective was taken for one");
    }
}

}  // namespace fsmv
