#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "compose/transition_systems/passage.h"
#include "grammar/transition_system_tokens.h"
#include "syntax/diagnostic.h"
#include "syntax/token_cursor.h"

namespace fsmv::transition_systems {
namespace {

namespace rules = grammar::transition_systems;

template <Token::Sort Sort>
struct Collect {
    template <class Input>
    static void apply(const Input& input, const Passage& passage, std::vector<Token>& tokens) {
        tokens.push_back({Sort, input.string_view(), passage.at(input.begin() - passage.text.data())});
    }
};

// clang-format off
template <class Rule> struct Action : tao::pegtl::nothing<Rule> {};
template <> struct Action<rules::Name> : Collect<Token::Sort::Word> {};
template <> struct Action<rules::GuardSign> : Collect<Token::Sort::Sign> {};
// clang-format on

TokenCursor guardTokens(const Passage& passage) {
    tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(passage.text.data(), passage.text.size(),
                                                                    "");
    std::vector<Token> tokens;
    tao::pegtl::parse<rules::GuardTokens, Action>(input, passage, tokens);
    tokens.push_back({Token::Sort::End, "", passage.at(passage.text.find_last_not_of(" \t\n") + 1)});
    return {std::move(tokens), "the feature expression"};
}

struct Spellings {
    std::string_view truth;
    std::string_view falsity;
    std::string_view negation;
    std::vector<InfixLevel> levels;
    std::string_view summary;
};

const Spellings fts4vmc{"True",
                        "False",
                        "not",
                        {{.signs = {{"<=>", Op::Iff}}, .allowsChains = false},
                         {.signs = {{"=>", Op::Implies}}, .allowsChains = false},
                         {{{"or", Op::Or}}},
                         {{{"xor", Op::Xor}}},
                         {{{"and", Op::And}}}},
                        "the operators are `not`, `and`, `xor`, `or`, `=>` and `<=>`"};
const Spellings vibes{"true",
                      "false",
                      "!",
                      {{.signs = {{"&&", Op::And}, {"||", Op::Or}}}},
                      "the operators are `!`, `&&` and `||`"};

class GuardReader {
public:
    GuardReader(const Passage& passage, const Spellings& spellings)
        : tokens_(guardTokens(passage)), spellings_(spellings) {}

    Expr read() {
        const Expr guard = chain();
        if (!tokens_.atEnd()) throw tokens_.unexpected("an operator", spellings_.summary);
        return guard;
    }

private:
    Expr chain() {
        return tokens_.takeInfixes(spellings_.levels, [this] { return operand(); });
    }

    Expr operand() {
        const Token token = tokens_.peek();
        if (tokens_.accept(spellings_.truth)) return written(Op::True, {}, token.where);
        if (tokens_.accept(spellings_.falsity)) return written(Op::False, {}, token.where);
        if (tokens_.accept(spellings_.negation) || tokens_.accept("(")) {
            const TokenCursor::Level level(tokens_);
            const Expr inner = token.text == "(" ? chain() : written(Op::Not, {operand()}, token.where);
            if (token.text == "(") tokens_.expect(")");
            return inner;
        }
        const auto hasOperator = [&token](const InfixLevel& level) {
            return std::ranges::count(level.signs, token.text, &InfixLevel::Sign::text) > 0;
        };
        if (token.sort != Token::Sort::Word || std::ranges::any_of(spellings_.levels, hasOperator))
            throw tokens_.unexpected("a feature", spellings_.summary);
        return feature(tokens_.take());
    }

    /// The formats' own readers would take a misspelt constant for a feature.
    [[nodiscard]] Expr feature(const Token& name) const {
        if (std::ranges::count(std::array{"true", "True", "TRUE", "false", "False", "FALSE"}, name.text) >
            0) {
            throw InputError(name.where, fmt::format("`{}` cannot be a feature", name.text),
                             fmt::format("this format's constants are `{}` and `{}`", spellings_.truth,
                                         spellings_.falsity));
        }
        if (std::ranges::any_of(name.text, [](unsigned char letter) { return letter > 0x7F; }))
            throw InputError(name.where, "the name of a feature can have only ASCII letters, digits and `_`");
        return writtenName(name.text, name.where);
    }

    TokenCursor tokens_;
    const Spellings& spellings_;
};

}  // namespace

Expr readFts4vmcGuard(const Passage& passage) {
    return GuardReader(passage, fts4vmc).read();
}

Expr readVibesGuard(const Passage& passage) {
    return GuardReader(passage, vibes).read();
}

}  // namespace fsmv::transition_systems
