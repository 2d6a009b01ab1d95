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
