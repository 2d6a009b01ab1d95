// A cursor over the tokens of a DOT file or of a feature expression.
#pragma once

#include "syntax/diagnostic.h"

namespace fsmv::transition_systems {

/// Some text of the user's, perhaps with its escapes resolved.
struct Passage {
    std::string_view text;
    Location where;
    /// It is as in the file, so each letter has its own place.
    bool isVerbatim = true;

    [[nodiscard]] Location at(std::size_t offset) const {
        return isVerbatim ? static_cast<Location>(static_cast<std::size_t>(where) + offset) : where;
    }
    [[nodiscard]] Passage from(std::size_t offset) const {
        return {text.substr(offset), at(offset), isVerbatim};
    }
};

class Tokens {
public:
    enum class Language : std::uint8_t { Dot, Guard };
    enum class Sort : std::uint8_t { Name, Quoted, Sign, End };

    struct Token {
        Sort sort;
        std::string_view text;
        Location where;
    };

    Tokens(const Passage& passage, Language language);

    [[nodiscard]] const Token& peek() const { return tokens_[next_]; }
    [[nodiscard]] bool atEnd() const { return peek().sort == Sort::End; }
    const Token& take();
    bool accept(std::string_view text);
    void expect(std::string_view text);
    [[nodiscard]] InputError unexpected(std::string_view expected, const std::string& hint = {}) const;

    /// Refuses too many levels.
    void descend();
    void ascend() { --depth_; }

private:
    Language language_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    unsigned depth_ = 0;
};

}  // namespace fsmv::transition_systems
