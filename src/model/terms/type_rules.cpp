#include "model/terms/type_rules.h"

#include <fmt/core.h>

#include <algorithm>

#include "model/terms/intervals.h"
#include "syntax/cases.h"
#include "syntax/diagnostic.h"
#include "syntax/limits.h"

namespace fsmv {
namespace {

bool isEnumerable(Type type) {
    return type.hasNumbers() || type.kind == Kind::Symbolic;
}

class Inference {
public:
    Inference(Op op, std::span<const Expr> operands, Location where)
        : op_(op), operands_(operands), where_(where) {}

    [[nodiscard]] Type type() const {
        if (op_ == Op::Array) return {Kind::Array};
        for (const Expr operand : operands_) {
            require(operand->type.kind != Kind::Array);
            require(!operand->type.isSet || takesSets(op_) || (isTemporal(op_) && operand.is(Op::Range)));
            if (operand.has(HasTemporal) && !isTemporal(op_) && !isConnective(op_) && !isComputation(op_)) {
                throw InputError(
                    where_, fmt::format("a temporal formula cannot be an operand of `{}`", spelling()),
                    "only `!`, `&`, `|`, `xor`, `xnor`, `->` and `<->` combine temporal formulas");
            }
        }
        if (isTemporal(op_) || isComputation(op_)) return temporal();
        if (isConnective(op_)) return connective();
        if (isComparison(op_)) return comparison();
        switch (op_) {
            case Op::Set:
            case Op::Union: return set();
            case Op::Range: return range();
            case Op::In: require(comparable(at(0), at(1)) && !at(0).isWord()); return booleanType;
            case Op::Case: return cases();
            case Op::Next: return next();
            case Op::Negate:
            case Op::Add:
            case Op::Subtract:
            case Op::Multiply:
            case Op::Divide:
            case Op::Mod:
            case Op::Min:
            case Op::Max: return at(0).isWord() ? sameWords() : arithmetic();
            case Op::Abs: return arithmetic();
            case Op::Count: require(allOf(Kind::Boolean)); return integerType(0, std::ssize(operands_));
            default: return conversion();
        }
    }

private:
    [[nodiscard]] Type at(std::size_t index) const { return operands_[index]->type; }
    [[nodiscard]] std::string_view spelling() const {
        return op_ == Op::Set ? "{ }" : notationOf(op_).spelling;
    }
    [[nodiscard]] bool allOf(Kind kind) const {
        return std::ranges::all_of(operands_, [kind](Expr operand) { return operand->type.kind == kind; });
    }

    void require(bool condition) const {
        if (condition) return;
        std::string types = describe(at(0));
        const auto other =
            std::ranges::find_if(operands_, [&](Expr e) { return describe(e->type) != types; });
        if (operands_.size() > 1)
            types += " and " + describe(other == operands_.end() ? at(1) : (*other)->type);
        std::string hint;
        const bool wantsBoolean =
            isConnective(op_) || isTemporal(op_) ||
            std::ranges::any_of(operands_, [](Expr e) { return e->type.kind == Kind::Boolean; });
        for (const Expr operand : operands_) {
            if (wantsBoolean && hint.empty()) hint = booleanHint(operand);
            if (operand->type.isSet && isComparison(op_)) hint = "use `in` to ask whether a set has a value";
        }
        if (op_ == Op::Not && !operands_[0].isConstant())
            hint = "`!` binds tightest: write `!(x = 1)`, not `!x = 1`";
        throw InputError(where_, fmt::format("`{}` cannot be applied to {}", spelling(), types), hint);
    }

    [[nodiscard]] Type temporal() const {
        for (const Expr operand : operands_) {
            require(operand.is(Op::Range) || operand->type == booleanType);
        }
        return booleanType;
    }

    [[nodiscard]] Type sameWords() const {
        for (const Expr operand : operands_) require(operand->type == at(0));
        return at(0);
    }

    [[nodiscard]] Type connective() const {
        if (at(0).isWord()) return sameWords();
        require(allOf(Kind::Boolean));
        return booleanType;
    }

    [[nodiscard]] Type comparison() const {
        const bool ordered = op_ != Op::Equal && op_ != Op::NotEqual;
        require(comparable(at(0), at(1)) && (!ordered || at(0).isWord() || allOf(Kind::Integer)));
        return booleanType;
    }

    [[nodiscard]] Type arithmetic() const {
        require(allOf(Kind::Integer));
        return arithmeticType(op_, at(0), operands_.back()->type);
    }

    [[nodiscard]] Type set() const {
        Type all = at(0);
        for (const Expr operand : operands_) all = join(all, operand->type);
        require(all.kind != Kind::None && !all.isWord());
        all.isSet = true;
        return all;
    }

    [[nodiscard]] Type range() const {
        require(at(0).kind == Kind::Integer && at(1).kind == Kind::Integer && !at(0).isSet && !at(1).isSet);
        // Bounds may cross in a variant that is not checked.
        Type type = integerType(at(0).low, std::max(at(0).low, at(1).high));
        type.isSet = true;
        return type;
    }

    [[nodiscard]] Type cases() const {
        const std::vector<CaseBranch> branches = branchesOf(operands_);
        const Expr first = branches.front().value;
        Type all = first->type;
        for (const auto& [guard, value] : branches) {
            const Type next = join(all, value->type);
            if (next.kind == Kind::None) {
                const std::string hint = booleanHint(value) + booleanHint(first);
                throw InputError(where_,
                                 fmt::format("the branches of this case mix {} and {}", describe(all),
                                             describe(value->type)),
                                 all.kind == Kind::Boolean || value->type.kind == Kind::Boolean ? hint : "");
            }
            all = next;
        }
        return all;
    }

    [[nodiscard]] Type next() const {
        if (operands_[0].has(ReadsNext))
            throw InputError(where_, "`next` cannot be applied to a value that uses `next`");
        if (operands_[0].has(ReadsInput))
            throw InputError(where_, "`next` cannot be applied to an input variable");
        return at(0);
    }

    [[nodiscard]] Type wordOf(Kind kind, std::int64_t width) const {
        if (width < 1 || width > limits::wordBits) {
            throw InputError(
                where_, fmt::format("this word would have {} bits, not 1 to {}", width, limits::wordBits));
        }
        return {kind, false, static_cast<std::uint16_t>(width)};
    }

    [[nodiscard]] Type conversion() const {
        const Type from = at(0);
        switch (op_) {
            case Op::ToInt:
                require(from.kind != Kind::Symbolic && from.kind != Kind::Mixed);
                return numericRange(from);
            case Op::Bool:
                require(from.kind == Kind::Integer || (from.kind == Kind::Unsigned && from.width == 1));
                return booleanType;
            case Op::Word1: require(from == booleanType); return wordOf(Kind::Unsigned, 1);
            case Op::Signed: require(from.kind == Kind::Unsigned); return wordOf(Kind::Signed, from.width);
            case Op::Unsigned: require(from.kind == Kind::Signed); return wordOf(Kind::Unsigned, from.width);
            default: require(from.isWord()); return reshaped(from);
        }
    }

    [[nodiscard]] Type reshaped(Type from) const {
        switch (op_) {
            case Op::Concat: require(at(1).isWord()); return wordOf(Kind::Unsigned, from.width + at(1).width);
            case Op::Extend:
                if (operands_[1].number() < 0)
                    throw InputError(where_, "`extend` cannot remove bits; use `resize`");
                return wordOf(from.kind, from.width + operands_[1].number());
            case Op::Resize: return wordOf(from.kind, operands_[1].number());
            case Op::Slice: {
                const std::int64_t high = operands_[1].number();
                const std::int64_t low = operands_[2].number();
                if (low < 0 || low > high || high >= from.width) {
                    throw InputError(
                        where_, fmt::format("bits [{}:{}] are not within [{}:0]", high, low, from.width - 1));
                }
                return wordOf(Kind::Unsigned, high - low + 1);
            }
            default: require(at(1).kind == Kind::Integer || at(1).kind == Kind::Unsigned); return from;
        }
    }

    Op op_;
    std::span<const Expr> operands_;
    Location where_;
};

}  // namespace

Type join(Type a, Type b) {
    Type both = a.hasNumbers() ? a : b;
    both.isSet = a.isSet || b.isSet;
    if (!isEnumerable(a) || !isEnumerable(b)) return a.kind == b.kind && a.width == b.width ? both : Type{};
    if (a.kind != b.kind) both.kind = Kind::Mixed;
    if (a.hasNumbers() && b.hasNumbers()) {
        both.low = std::min(a.low, b.low);
        both.high = std::max(a.high, b.high);
    }
    return both;
}

Type resultType(Op op, std::span<const Expr> operands, Location where) {
    return Inference(op, operands, where).type();
}

bool canFail(Op op, std::span<const Expr> operands) {
    switch (op) {
        case Op::Case: return !branchesOf(operands.last(2)).back().isDefault();
        case Op::Divide:
        case Op::Mod: {
            const Expr divisor = operands[1];
            if (divisor.is(Op::Word)) return divisor->text.find('1') == std::string_view::npos;
            return divisor->type.low <= 0 && divisor->type.high >= 0;
        }
        case Op::ShiftLeft:
        case Op::ShiftRight: {
            const Type amount = numericRange(operands[1]->type);
            return amount.low < 0 || amount.high > operands[0]->type.width;
        }
        default: return false;
    }
}

bool comparable(Type a, Type b) {
    const Type both = join(a, b);
    return both.kind != Kind::None && (both.kind == a.kind || both.kind == b.kind);
}

bool assignable(Type variable, Type value) {
    return join(variable, value).kind == variable.kind;
}

std::string describe(Type type) {
    const std::string set = type.isSet ? " set" : "";
    switch (type.kind) {
        case Kind::Boolean: return "a boolean" + set;
        case Kind::Integer: return "an integer" + set;
        case Kind::Symbolic: return type.isSet ? "a set of symbols" : "a symbol";
        case Kind::Mixed: return type.isSet ? "a set of symbols and integers" : "a symbol or integer";
        case Kind::Unsigned: return fmt::format("an unsigned word[{}]", type.width);
        case Kind::Signed: return fmt::format("a signed word[{}]", type.width);
        default: return "an array";
    }
}

std::string booleanHint(Expr found) {
    const Type type = found->type;
    if (type.kind != Kind::Integer || type.low < 0 || type.high > 1) return {};
    return "0 and 1 are numbers: write FALSE and TRUE, or convert with `bool` and `toint`";
}

}  // namespace fsmv
