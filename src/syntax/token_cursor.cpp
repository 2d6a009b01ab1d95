#include "syntax/token_cursor.h"

#include <fmt/core.h>

#include "syntax/encoding.h"

namespace fsmv {

const Token& TokenCursor::take() {
    const Token& token = peek();
    if (!atEnd()) ++next_;
    return token;
}

bool TokenCursor::accept(std::string_view text) {
    if (peek().text != text) return false;
    take();
    return true;
}

void TokenCursor::expect(std::string_view text) {
    if (!accept(text)) throw unexpected(fmt::format("`{}`", text));
}

Expr TokenCursor::takeInfixes(std::span<const InfixLevel> levels, const std::function<Expr()>& takeOperand) {
    if (levels.empty()) return takeOperand();
    const InfixLevel& level = levels.front();
    const auto signAhead = [&]() -> const InfixLevel::Sign* {
        const auto found = std::ranges::find(level.signs, peek().text, &InfixLevel::Sign::text);
        return found == level.signs.end() || (!level.spansLines && peek().indentation) ? nullptr : &*found;
    };
    Expr left = takeInfixes(levels.subspan(1), takeOperand);
    for (std::size_t depth = depth_; signAhead() != nullptr;) {
        const InfixLevel::Sign* sign = signAhead();
        const Location where = peek().where;
        checkNesting(++depth, where);
        Exprs operands{left};
        do {
            take();
            operands.push_back(takeInfixes(levels.subspan(1), takeOperand));
            if (!level.allowsChains && signAhead() != nullptr)
                throw InputError(peek().where, fmt::format("a chain of `{}` needs brackets", peek().text));
        } while (signAhead() == sign && isAnyOf(sign->op, Op::And, Op::Or, Op::Xor));
        if (sign->swapsOperands) std::ranges::reverse(operands);
        left = written(sign->op, operands, where);
    }
    return left;
}

std::string TokenCursor::textSince(const Token& first) const {
    return {first.text.begin(), tokens_.at(next_ - 1).text.end()};
}

InputError TokenCursor::unexpected(std::string_view expected, std::string_view hint) const {
    const std::string found =
        atEnd() ? fmt::format("the end of {}", whole_) : fmt::format("`{}`", excerptOf(peek().text));
    return {peek().where, fmt::format("expected {}, found {}", expected, found),
            std::string(peek().text == "\u00A0" ? "that is a no-break space" : hint)};
}

TokenCursor::Level::Level(TokenCursor& cursor) : cursor_(cursor) {
    checkNesting(++cursor.depth_, cursor.peek().where);
}

}  // namespace fsmv
