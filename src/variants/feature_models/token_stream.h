// The tokens of a UVL or TVL file, and what the two readers share.
#pragma once

#include "syntax/expr.h"
#include "syntax/token_cursor.h"

namespace fsmv {

class TokenStream : public TokenCursor {
public:
    enum class Language : std::uint8_t { Uvl, Tvl };

    TokenStream(const Source& source, Language language);
    explicit TokenStream(std::vector<Token> tokens) : TokenCursor(std::move(tokens), "the file") {}

    [[nodiscard]] bool atName() const { return peek().sort <= Token::Sort::QuotedName; }
    /// A name with any dotted parts, without its quotes.
    std::string takeName();
    /// `[2]`, `[1..3]` or `[1..*]`, where `*` is absent.
    std::pair<std::optional<std::size_t>, std::optional<std::size_t>> takeCardinality();

    [[nodiscard]] InputError unsupported(std::string_view construct) const;
};

}  // namespace fsmv
