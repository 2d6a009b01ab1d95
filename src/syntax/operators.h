// The kinds of expression node, and how NuSMV writes each.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "syntax/enums.h"

namespace fsmv {

// clang-format off
enum class Op : std::uint8_t {
    // Constants. A word keeps its bits in `text`, highest first.
    False, True, Integer, Word, Symbol,
    // Names as written. `Member` keeps the name after the dot in `text`.
    Name, Self, Member, Index,
    // Names once resolved. A `Define` has its body as its operand, so passes need no environment.
    Variable, Define,
    Not, And, Or, Xor, Xnor, Implies, Iff,
    Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
    Negate, Add, Subtract, Multiply, Divide, Mod, ShiftLeft, ShiftRight, Concat, Slice,
    Set, Range, Union, In, Array,
    // `Case` alternates conditions and values. `Conditional` does too, and ends in a lone value.
    Case, Conditional,
    Init, Next, Abs, Min, Max, Count, ToInt, Bool, Word1, Signed, Unsigned, Extend, Resize, SizeOf, UwConst, SwConst,
    // A bounded temporal operator has a `Range` as an extra, last operand.
    EX, AX, EF, AF, EG, AG, EU, AU,
    X, G, F, Y, Z, H, O, U, V, S, T,
    Exists, Forall,
    ComputeMin, ComputeMax, Psl, Text,
    // Only on features and their attributes. A number of any size, and a call: `text` has the digits or the name.
    Decimal, Function,
    // Types. A range is a `Range` and an enumeration a `Set`. An instance starts with its module's name.
    BooleanType, UnsignedType, SignedType, ArrayType, Instance, Process,
};
// clang-format on

enum class Form : std::uint8_t { Special, Prefix, Infix, Call };

// clang-format off
/// From the loosest binding to the tightest.
enum class Binding : std::uint8_t {
    Implies, Iff, Conditional, Or, And, Until, Temporal, Compare, In, Union, Set, Shift, Sum, Product, Concat,
    Prefix, Primary,
};
// clang-format on

struct Notation {
    std::string_view spelling;
    Form form = Form::Special;
    Binding binding = Binding::Primary;
    int arity = 0;  ///< of a call; 0 for any number
};

[[nodiscard]] const Notation& notationOf(Op op);

/// The operator that is spelt so, between operands or before them.
[[nodiscard]] std::optional<Op> operatorSpelt(std::string_view spelling, bool infix);

[[nodiscard]] constexpr bool isConstant(Op op) {
    return isAnyOf(op, Op::False, Op::True, Op::Integer, Op::Word, Op::Symbol);
}
[[nodiscard]] constexpr bool isCtl(Op op) {
    return isAnyOf(op, Op::EX, Op::AX, Op::EF, Op::AF, Op::EG, Op::AG, Op::EU, Op::AU);
}
[[nodiscard]] constexpr bool isFuture(Op op) {
    return isAnyOf(op, Op::X, Op::G, Op::F, Op::U, Op::V);
}
[[nodiscard]] constexpr bool isPast(Op op) {
    return isAnyOf(op, Op::Y, Op::Z, Op::H, Op::O, Op::S, Op::T);
}
[[nodiscard]] constexpr bool isLtl(Op op) {
    return isFuture(op) || isPast(op);
}
[[nodiscard]] constexpr bool isTemporal(Op op) {
    return isCtl(op) || isLtl(op) || isAnyOf(op, Op::Exists, Op::Forall);
}
[[nodiscard]] constexpr bool isComputation(Op op) {
    return isAnyOf(op, Op::ComputeMin, Op::ComputeMax);
}

[[nodiscard]] constexpr bool isConnective(Op op) {
    return isAnyOf(op, Op::Not, Op::And, Op::Or, Op::Xor, Op::Xnor, Op::Implies, Op::Iff);
}
[[nodiscard]] constexpr bool isComparison(Op op) {
    return isAnyOf(op, Op::Equal, Op::NotEqual, Op::Less, Op::LessEqual, Op::Greater, Op::GreaterEqual);
}
[[nodiscard]] constexpr bool isDivision(Op op) {
    return isAnyOf(op, Op::Divide, Op::Mod);
}
[[nodiscard]] constexpr bool isShift(Op op) {
    return isAnyOf(op, Op::ShiftLeft, Op::ShiftRight);
}
/// It has no value for some right operands.
[[nodiscard]] constexpr bool isPartial(Op op) {
    return isDivision(op) || isShift(op);
}
[[nodiscard]] constexpr bool takesSets(Op op) {
    return isAnyOf(op, Op::Set, Op::Range, Op::Union, Op::In, Op::Case);
}

}  // namespace fsmv
