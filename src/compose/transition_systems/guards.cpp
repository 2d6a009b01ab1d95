#include "compose/transition_systems/guards.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <list>

#include "compose/transition_systems/guard_tokens.h"
#include "syntax/diagnostic.h"

namespace fsmv::transition_systems {
namespace {

struct Spellings {
    using Level = std::vector<std::pair<std::string_view, Op>>;

    std::string_view truth;
    std::string_view falsity;
    std::string_view negation;
    /// From the loosest. Those of one level group to the left.
    std::vector<Level> levels;
    std::string_view summary;
};

const Spellings fts4vmc{
    "True",
    "False",
    "not",
    {{{"<=>", Op::Iff}}, {{"=>", Op::Implies}}, {{"or", Op::Or}}, {{"xor", Op::Xor}}, {{"and", Op::And}}},
    "the operators are `not`, `and`, `xor`, `or`, `=>` and `<=>`"};
const Spellings vibes{
    "true", "false", "!", {{{"&&", Op::And}, {"||", Op::Or}}}, "the operators are `!`, `&&` and `||`"};

class GuardReader {
public:
    GuardReader(const Passage& passage, const Spellings& spellings)
        : tokens_(guardTokens(passage)), spellings_(spellings) {}

    Expr read() {
        const Expr guard = chain(0);
        if (!tokens_.atEnd()) throw tokens_.unexpected("an operator", spellings_.summary);
        return guard;
    }

private:
    [[nodiscard]] std::optional<Op> operatorAhead(const Spellings::Level& level) const {
        const auto found =
            std::ranges::find(level, tokens_.peek().text, &Spellings::Level::value_type::first);
        return found == level.end() ? std::nullopt : std::optional(found->second);
    }

    Expr chain(std::size_t level) {
        if (level == spellings_.levels.size()) return operand();
        Expr left = chain(level + 1);
        // Each run of one operator puts those before it a level deeper.
        std::list<TokenCursor::Level> runs;
        while (const std::optional<Op> op = operatorAhead(spellings_.levels[level])) {
            runs.emplace_back(tokens_);
            const Location where = tokens_.peek().where;
            Exprs operands{left};
            while (operatorAhead(spellings_.levels[level]) == op) {
                const Token& sign = tokens_.take();
                if (operands.size() > 1 && isAnyOf(*op, Op::Implies, Op::Iff))
                    throw InputError(sign.where, fmt::format("a chain of `{}` needs brackets", sign.text));
                operands.push_back(chain(level + 1));
            }
            left = written(*op, operands, where);
        }
        return left;
    }

    Expr operand() {
        const Token token = tokens_.peek();
        if (tokens_.accept(spellings_.truth)) return written(Op::True, {}, token.where);
        if (tokens_.accept(spellings_.falsity)) return written(Op::False, {}, token.where);
        if (tokens_.accept(spellings_.negation) || tokens_.accept("(")) {
            const TokenCursor::Level level(tokens_);
            const Expr inner = token.text == "(" ? chain(0) : written(Op::Not, {operand()}, token.where);
            if (token.text == "(") tokens_.expect(")");
            return inner;
        }
        const auto hasOperator = [this](const Spellings::Level& level) {
            return operatorAhead(level).has_value();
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
