#include "syntax/operators.h"

#include <array>
#include <unordered_map>
#include <utility>

namespace fsmv {
namespace {

constexpr std::size_t operatorCount = static_cast<std::size_t>(Op::Process) + 1;

constexpr std::array<Notation, operatorCount> makeNotations() {
    std::array<Notation, operatorCount> table{};
    using Spellings = std::initializer_list<std::pair<Op, std::string_view>>;
    const auto add = [&table](Form form, Binding binding, Spellings spellings, int arity = 0) {
        for (const auto& [op, spelling] : spellings) {
            table.at(static_cast<std::size_t>(op)) = {spelling, form, binding, arity};
        }
    };
    // clang-format off
    add(Form::Infix, Binding::Implies, {{Op::Implies, "->"}});
    add(Form::Infix, Binding::Iff, {{Op::Iff, "<->"}});
    add(Form::Infix, Binding::Conditional, {{Op::Conditional, "?"}});
    add(Form::Infix, Binding::Or, {{Op::Or, "|"}, {Op::Xor, "xor"}, {Op::Xnor, "xnor"}});
    add(Form::Infix, Binding::And, {{Op::And, "&"}});
    add(Form::Infix, Binding::Until, {{Op::U, "U"}, {Op::V, "V"}, {Op::S, "S"}, {Op::T, "T"}});
    add(Form::Infix, Binding::Compare, {{Op::Equal, "="}, {Op::NotEqual, "!="}, {Op::Less, "<"},
        {Op::LessEqual, "<="}, {Op::Greater, ">"}, {Op::GreaterEqual, ">="}});
    add(Form::Infix, Binding::In, {{Op::In, "in"}});
    add(Form::Infix, Binding::Union, {{Op::Union, "union"}});
    add(Form::Infix, Binding::Set, {{Op::Range, ".."}});
    add(Form::Infix, Binding::Shift, {{Op::ShiftLeft, "<<"}, {Op::ShiftRight, ">>"}});
    add(Form::Infix, Binding::Sum, {{Op::Add, "+"}, {Op::Subtract, "-"}});
    add(Form::Infix, Binding::Product, {{Op::Multiply, "*"}, {Op::Divide, "/"}, {Op::Mod, "mod"}});
    add(Form::Infix, Binding::Concat, {{Op::Concat, "::"}});
    add(Form::Prefix, Binding::Prefix, {{Op::Not, "!"}, {Op::Negate, "-"}});
    add(Form::Prefix, Binding::Temporal, {{Op::EX, "EX"}, {Op::AX, "AX"}, {Op::EF, "EF"}, {Op::AF, "AF"},
        {Op::EG, "EG"}, {Op::AG, "AG"}, {Op::X, "X"}, {Op::G, "G"}, {Op::F, "F"}, {Op::Y, "Y"}, {Op::Z, "Z"},
        {Op::H, "H"}, {Op::O, "O"}, {Op::Exists, "E"}, {Op::Forall, "A"}});
    add(Form::Special, Binding::Temporal, {{Op::EU, "E [ U ]"}, {Op::AU, "A [ U ]"}});
    add(Form::Special, Binding::Set, {{Op::Set, "{"}});
    add(Form::Special, Binding::Primary, {{Op::False, "FALSE"}, {Op::True, "TRUE"}, {Op::Self, "self"},
        {Op::Case, "case"}, {Op::Array, "["}, {Op::Slice, "[:]"}, {Op::ComputeMin, "MIN"},
        {Op::ComputeMax, "MAX"}});
    add(Form::Call, Binding::Primary, {{Op::Count, "count"}});
    add(Form::Call, Binding::Primary, {{Op::Init, "init"}, {Op::Next, "next"}, {Op::Abs, "abs"},
        {Op::ToInt, "toint"}, {Op::Bool, "bool"}, {Op::Word1, "word1"}, {Op::Signed, "signed"},
        {Op::Unsigned, "unsigned"}, {Op::SizeOf, "sizeof"}}, 1);
    add(Form::Call, Binding::Primary, {{Op::Min, "min"}, {Op::Max, "max"}, {Op::Extend, "extend"},
        {Op::Resize, "resize"}, {Op::UwConst, "uwconst"}, {Op::SwConst, "swconst"}}, 2);
    // clang-format on
    return table;
}

constexpr auto notations = makeNotations();

std::unordered_map<std::string_view, Op> bySpelling(bool infix) {
    std::unordered_map<std::string_view, Op> found;
    for (std::size_t op = 0; op < operatorCount; ++op) {
        const Notation& notation = notations.at(op);
        if (!notation.spelling.empty() && (notation.form == Form::Infix) == infix) {
            found.emplace(notation.spelling, static_cast<Op>(op));
        }
    }
    return found;
}

}  // namespace

const Notation& notationOf(Op op) {
    return notations.at(static_cast<std::size_t>(op));
}

std::optional<Op> operatorSpelt(std::string_view spelling, bool infix) {
    static const auto between = bySpelling(true);
    static const auto before = bySpelling(false);
    const auto& table = infix ? between : before;
    const auto found = table.find(spelling);
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace fsmv
