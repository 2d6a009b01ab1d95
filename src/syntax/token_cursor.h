// A cursor over tokens, for the small languages that are read by recursive descent.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "syntax/diagnostic.h"
#include "syntax/expr.h"

namespace fsmv {

struct Token {
    enum class Sort : std::uint8_t { Word, QuotedName, Text, Number, Sign, End };

    Sort sort;
    std::string_view text;
    Location where;
    /// The width of the blanks that start its line, if it is the first token there.
    std::optional<std::size_t> indentation{};
};

/// The infix operators of one precedence. They group to the left, and a run of `And`, `Or` or `Xor` is one
/// node.
struct InfixLevel {
    struct Sign {
        std::string_view text;
        Op op;
        bool swapsOperands = false;
    };
    std::vector<Sign> signs;
    bool allowsChains = true;
    bool spansLines = true;
};

class TokenCursor {
public:
    /// The last of `tokens` is the end. `whole` names what ends there, such as "the file".
    TokenCursor(std::vector<Token> tokens, std::string_view whole)
        : tokens_(std::move(tokens)), whole_(whole) {}

    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
        return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
    }
    [[nodiscard]] bool atEnd() const { return peek().sort == Token::Sort::End; }
    const Token& take();
    bool accept(std::string_view text);
    void expect(std::string_view text);

    /// Precedence climbing, through `levels` from the loosest.
    Expr takeInfixes(std::span<const InfixLevel> levels, const std::function<Expr()>& takeOperand);
    /// From `first` to the last token that was taken.
    [[nodiscard]] std::string textSince(const Token& first) const;
    [[nodiscard]] InputError unexpected(std::string_view expected, std::string_view hint = {}) const;

    /// Counts one level of nesting while it lives, and refuses too many.
    class Level {
    public:
        explicit Level(TokenCursor& cursor);
        ~Level() { --cursor_.depth_; }
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;

    private:
        TokenCursor& cursor_;
    };

private:
    std::vector<Token> tokens_;
    std::string_view whole_;
    std::size_t next_ = 0;
    unsigned depth_ = 0;
};

}  // namespace fsmv
