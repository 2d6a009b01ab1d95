// A cursor over the tokens of a feature expression.
#pragma once

#include "compose/transition_systems/passage.h"
#include "syntax/diagnostic.h"

namespace fsmv::transition_systems {

class Tokens {
public:
    enum class Sort : std::uint8_t { Name, Sign, End };

    struct Token {
        Sort sort;
        std::string_view text;
        Location where;
    };

    /// The passage must outlive this.
    explicit Tokens(const Passage& passage);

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
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    unsigned depth_ = 0;
};

}  // namespace fsmv::transition_systems
