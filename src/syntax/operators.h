// The kinds of expression node, and how NuSMV writes each.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace fsmv {

// clang-format off
enum class Op : std::uint8_t {
    // Constants. A word keeps its bits in `text`, highest first, and 1 in `value` if it is signed.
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

[[nodiscard]] constexpr bool isCtl(Op op) {
    return op >= Op::EX && op <= Op::AU;
}
[[nodiscard]] constexpr bool isLtl(Op op) {
    return op >= Op::X && op <= Op::T;
}
[[nodiscard]] constexpr bool isTemporal(Op op) {
    return op >= Op::EX && op <= Op::Forall;
}
[[nodiscard]] constexpr bool isConnective(Op op) {
    return op >= Op::Not && op <= Op::Iff;
}
[[nodiscard]] constexpr bool isComparison(Op op) {
    return op >= Op::Equal && op <= Op::GreaterEqual;
}

}  // namespace fsmv
