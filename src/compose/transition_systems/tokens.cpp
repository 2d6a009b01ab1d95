#include "compose/transition_systems/tokens.h"

#include <fmt/core.h>

#include "grammar/transition_system_tokens.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"

namespace fsmv::transition_systems {
namespace {

namespace rules = grammar::transition_systems;

template <Tokens::Sort Sort>
struct Collect {
    template <class Input>
    static void apply(const Input& input, const Passage& passage, std::vector<Tokens::Token>& tokens) {
        tokens.push_back({Sort, input.string_view(), passage.at(input.begin() - passage.text.data())});
    }
};

// clang-format off
template <class Rule> struct Action : tao::pegtl::nothing<Rule> {};
template <> struct Action<rules::Name> : Collect<Tokens::Sort::Name> {};
template <> struct Action<rules::GuardSign> : Collect<Tokens::Sort::Sign> {};
// clang-format on

}  // namespace

Tokens::Tokens(const Passage& passage) {
    tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(passage.text.data(), passage.text.size(),
                                                                    "");
    tao::pegtl::parse<rules::GuardTokens, Action>(input, passage, tokens_);
    tokens_.push_back({Sort::End, "", passage.at(passage.text.find_last_not_of(" \t\n") + 1)});
}

const Tokens::Token& Tokens::take() {
    const Token& token = peek();
    if (!atEnd()) ++next_;
    return token;
}

bool Tokens::accept(std::string_view text) {
    if (peek().text != text) return false;
    take();
    return true;
}

void Tokens::expect(std::string_view text) {
    if (!accept(text)) throw unexpected(fmt::format("`{}`", text));
}

InputError Tokens::unexpected(std::string_view expected, const std::string& hint) const {
    const std::string found =
        atEnd() ? "the end of the feature expression" : fmt::format("`{}`", excerptOf(peek().text));
    return {peek().where, fmt::format("expected {}, found {}", expected, found), hint};
}

void Tokens::descend() {
    if (++depth_ > limits::nesting)
        throw InputError(peek().where,
                         fmt::format("this is nested deeper than the limit of {} levels", limits::nesting));
}

}  // namespace fsmv::transition_systems
