#include "variants/feature_models/token_stream.h"

#include <fmt/core.h>

#include <charconv>
#include <utility>

#include "grammar/feature_model_tokens.h"

namespace fsmv {
namespace {

namespace rules = grammar::feature_models;

struct Scan {
    const Source& source;
    std::vector<Token>& tokens;
    /// Of the line that has begun, until its first token takes it.
    std::optional<std::size_t> indentation = 0;
};

/// As in UVL's own parser, a tab reaches the next multiple of eight.
std::size_t widthOf(std::string_view blanks) {
    constexpr std::size_t tabWidth = 8;
    std::size_t width = 0;
    for (const char blank : blanks) width += blank == '\t' ? tabWidth - width % tabWidth : 1;
    return width;
}

struct NoteIndentation {
    template <class Input>
    static void apply(const Input& input, Scan& scan) {
        const std::string_view blanks = input.string_view();
        const std::size_t lineEnd = blanks.rfind('\n');
        if (lineEnd != std::string_view::npos || blanks.data() == scan.source.text.data())
            scan.indentation = widthOf(blanks.substr(lineEnd + 1));
    }
};

template <Token::Sort Sort>
struct Collect {
    template <class Input>
    static void apply(const Input& input, Scan& scan) {
        scan.tokens.push_back({Sort, input.string_view(), scan.source.at(input.begin()),
                               std::exchange(scan.indentation, std::nullopt)});
    }
};

// clang-format off
template <class Rule> struct Action : tao::pegtl::nothing<Rule> {};
template <> struct Action<rules::Blanks> : NoteIndentation {};
template <> struct Action<rules::UvlWord> : Collect<Token::Sort::Word> {};
template <> struct Action<rules::TvlWord> : Collect<Token::Sort::Word> {};
template <> struct Action<rules::QuotedName> : Collect<Token::Sort::QuotedName> {};
template <> struct Action<rules::Text> : Collect<Token::Sort::Text> {};
template <> struct Action<rules::Number> : Collect<Token::Sort::Number> {};
template <> struct Action<rules::Sign> : Collect<Token::Sort::Sign> {};
// clang-format on

void joinLinesWithinBrackets(std::vector<Token>& tokens) {
    std::size_t depth = 0;
    for (Token& token : tokens) {
        if (depth > 0) token.indentation.reset();
        if (token.sort != Token::Sort::Sign) continue;
        if (token.text.find_first_of("([{") == 0) ++depth;
        if (token.text.find_first_of(")]}") == 0 && depth > 0) --depth;
    }
}

std::vector<Token> featureModelTokens(const Source& source, TokenStream::Language language) {
    tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(source.text.data(), source.text.size(),
                                                                    "");
    std::vector<Token> tokens;
    Scan scan{source, tokens};
    if (language == TokenStream::Language::Uvl) {
        tao::pegtl::parse<rules::Tokens<rules::UvlWord>, Action>(input, scan);
        joinLinesWithinBrackets(tokens);
    } else {
        tao::pegtl::parse<rules::Tokens<rules::TvlWord>, Action>(input, scan);
    }
    tokens.push_back({Token::Sort::End, "", source.at(source.text.find_last_not_of(" \t\n") + 1), 0});
    return tokens;
}

}  // namespace

TokenStream::TokenStream(const Source& source, Language language)
    : TokenStream(featureModelTokens(source, language)) {}

std::string TokenStream::takeName() {
    std::string name;
    do {
        if (!atName()) throw unexpected("a name");
        const Token& part = take();
        name.append(name.empty() ? "" : ".")
            .append(part.sort == Token::Sort::Word ? part.text : part.text.substr(1, part.text.size() - 2));
    } while (accept("."));
    return name;
}

std::pair<std::optional<std::size_t>, std::optional<std::size_t>> TokenStream::takeCardinality() {
    const auto bound = [this]() -> std::optional<std::size_t> {
        if (accept("*")) return std::nullopt;
        std::size_t value = 0;
        const std::string_view digits = peek().text;
        const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
        if (error != std::errc{} || end != digits.end()) throw unexpected("a whole number or `*`");
        take();
        return value;
    };
    expect("[");
    const auto least = bound();
    const auto most = accept("..") ? bound() : least;
    if (least && most && *least > *most)
        throw InputError(peek().where, fmt::format("the cardinality [{}..{}] is empty", *least, *most));
    expect("]");
    return {least, most};
}

InputError TokenStream::unsupported(std::string_view construct) const {
    return {peek().where, fmt::format("{} are not supported", construct),
            "a feature model may have Boolean features, and in UVL Integer ones and numeric attributes"};
}

}  // namespace fsmv
