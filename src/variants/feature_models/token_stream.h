// The tokens of a UVL or TVL file, and what the two readers share.
#pragma once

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
    std::optional<std::size_t> indentation;
};

class TokenStream {
public:
    enum class Language : std::uint8_t { Uvl, Tvl };

    TokenStream(const Source& source, Language language);

    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
        return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
    }
    [[nodiscard]] bool atEnd() const { return peek().sort == Token::Sort::End; }
    [[nodiscard]] bool atName() const { return peek().sort <= Token::Sort::QuotedName; }
    const Token& take();
    bool accept(std::string_view text);
    void expect(std::string_view text);

    /// From `first` to the last token that was taken.
    [[nodiscard]] std::string textSince(const Token& first) const;
    /// A name with any dotted parts, without its quotes.
    std::string takeName();
    /// `[2]`, `[1..3]` or `[1..*]`, where `*` is absent.
    std::pair<std::optional<std::size_t>, std::optional<std::size_t>> takeCardinality();

    [[nodiscard]] InputError unexpected(std::string_view expected) const;
    [[nodiscard]] InputError unsupported(std::string_view construct) const;

    /// Counts one level of nesting while it lives, and refuses too many.
    class Level {
    public:
        explicit Level(TokenStream& stream);
        ~Level() { --stream_.depth_; }
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;

    private:
        TokenStream& stream_;
    };

private:
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    unsigned depth_ = 0;
};

}  // namespace fsmv
