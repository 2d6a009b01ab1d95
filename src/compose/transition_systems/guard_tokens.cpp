#include "compose/transition_systems/guard_tokens.h"

#include "grammar/transition_system_tokens.h"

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

}  // namespace

TokenCursor guardTokens(const Passage& passage) {
    tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(passage.text.data(), passage.text.size(),
                                                                    "");
    std::vector<Token> tokens;
    tao::pegtl::parse<rules::GuardTokens, Action>(input, passage, tokens);
    tokens.push_back({Token::Sort::End, "", passage.at(passage.text.find_last_not_of(" \t\n") + 1)});
    return {std::move(tokens), "the feature expression"};
}

}  // namespace fsmv::transition_systems
