#include "syntax/psl.h"

#include <algorithm>
#include <cctype>
#include <map>

#include "syntax/limits.h"
#include "syntax/literals.h"

namespace fsmv {
namespace {

class Translator {
public:
    explicit Translator(Expr psl) : rest_(psl->operands), where_(psl->where) {}

    Expr whole() {
        const Expr result = formula();
        return rest_.empty() ? result : Expr{};
    }

private:
    [[nodiscard]] std::string_view peek() const {
        return rest_.empty() || rest_.front().is(Op::Member) ? "" : rest_.front()->text;
    }

    Expr take() {
        const Expr token = rest_.front();
        rest_ = rest_.subspan(1);
        return token;
    }

    /// Null if an operand is.
    [[nodiscard]] Expr make(Op op, const Exprs& operands) const {
        return std::ranges::count(operands, Expr{}) > 0 ? Expr{} : written(op, operands, where_);
    }

    Expr formula(bool mayBeInfix = true) {
        static const std::map<std::string_view, Op> prefixes{
            {"always", Op::G}, {"never", Op::G}, {"G", Op::G}, {"eventually!", Op::F}, {"F", Op::F},
            {"next", Op::X},   {"next!", Op::X}, {"X", Op::X}, {"X!", Op::X}};
        const auto prefix = prefixes.find(peek());
        if (prefix == prefixes.end()) return mayBeInfix ? infix() : operand();
        take();
        const Expr inner = formula(false);
        return make(prefix->second, {prefix->first == "never" ? make(Op::Not, {inner}) : inner});
    }

    Expr infix() {
        static const std::map<std::string_view, Op> signs{{"&", Op::And},      {"|", Op::Or},
                                                          {"->", Op::Implies}, {"<->", Op::Iff},
                                                          {"until!", Op::U},   {"until", Op::U}};
        Exprs operands{operand()};
        const auto sign = signs.find(peek());
        if (sign == signs.end()) return operands.front();
        do {
            take();
            // Nothing can follow a last operand, so it needs no brackets.
            operands.push_back(sign->second == Op::Implies ? formula(false) : operand());
        } while (peek() == sign->first && (sign->second == Op::And || sign->second == Op::Or));
        const Expr joined = make(sign->second, operands);
        return sign->first == "until" ? make(Op::Or, {joined, make(Op::G, {operands.front()})}) : joined;
    }

    Expr operand() {
        const Expr left = primary();
        const std::optional<Op> op = operatorSpelt(peek(), /*infix=*/true);
        if (!left || left.is(Op::Not) || left.size() > (left.is(Op::Member) ? 1 : 0) || !op ||
            !isComparison(*op))
            return left;
        take();
        return make(*op, {left, atom()});
    }

    Expr primary() {
        if (peek() != "!" && peek() != "(") return atom();
        if (take()->text == "!") return peek() == "!" ? Expr{} : make(Op::Not, {primary()});
        const Expr inner = formula();
        return peek() == ")" && take() ? inner : Expr{};
    }

    Expr atom() {
        if (rest_.empty()) return {};
        const Expr token = take();
        if (token->text == "TRUE" || token->text == "FALSE")
            return make(token->text == "TRUE" ? Op::True : Op::False, {});
        if (!token.is(Op::Text)) return token;
        const bool isNumber =
            std::ranges::all_of(token->text, [](unsigned char letter) { return std::isdigit(letter) != 0; });
        return isNumber ? readInteger(token->text, token->where) : Expr{};
    }

    std::span<const Expr> rest_;
    Location where_;
};

}  // namespace

Expr pslAsLtl(Expr psl) {
    // The translation recurses once for each token at worst.
    return psl.size() > limits::nesting ? Expr{} : Translator(psl).whole();
}

}  // namespace fsmv
