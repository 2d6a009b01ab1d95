#include "variants/feature_models/token_stream.h"

#include <fmt/core.h>

#include <charconv>

#include "grammar/feature_model_tokens.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"

namespace fsmv {
namespace {

namespace rules = grammar::feature_models;

template <Token::Sort Sort>
struct Collect {
    template <class Input>
    static void apply(const Input& input, const Source& source, std::vector<Token>& tokens) {
        const std::string_view text = source.text;
        const std::size_t start = input.begin() - text.data();
        const std::size_t gapStart = tokens.empty() ? 0 : tokens.back().text.end() - text.begin();
        const std::string_view gap = text.substr(gapStart, start - gapStart);
        const std::size_t lineEnd = gap.rfind('\n');
        Token& token = tokens.emplace_back(Token{Sort, input.string_view(), source.at(start), std::nullopt});
        if (lineEnd == std::string_view::npos && tokens.size() > 1) return;
        const std::string_view line = gap.substr(lineEnd + 1);
        token.indentation = line.substr(0, line.find_first_not_of(" \t"));
    }
};

// clang-format off
template <class Rule> struct Action : tao::pegtl::nothing<Rule> {};
template <> struct Action<rules::Word> : Collect<Token::Sort::Word> {};
template <> struct Action<rules::QuotedName> : Collect<Token::Sort::QuotedName> {};
template <> struct Action<rules::Text> : Collect<Token::Sort::Text> {};
template <> struct Action<rules::Number> : Collect<Token::Sort::Number> {};
template <> struct Action<rules::Sign> : Collect<Token::Sort::Sign> {};
// clang-format on

}  // namespace

TokenStream::TokenStream(const Source& source) {
    tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(source.text.data(), source.text.size(),
                                                                    "");
    tao::pegtl::parse<rules::Tokens, Action>(input, source, tokens_);
    tokens_.push_back({Token::Sort::End, "", source.at(source.text.find_last_not_of(" \t\n") + 1), ""});
}

const Token& TokenStream::take() {
    const Token& token = peek();
    ++next_;
    return token;
}

bool TokenStream::accept(std::string_view text) {
    if (peek().text != text) return false;
    ++next_;
    return true;
}

void TokenStream::expect(std::string_view text) {
    if (!accept(text)) throw unexpected(fmt::format("`{}`", text));
}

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

InputError TokenStream::unexpected(std::string_view expected) const {
    const std::string found = atEnd() ? "the end of the file"
                                      : fmt::format("`{}`", onOneLine(decodeText(peek().text.substr(0, 40))));
    return {peek().where, fmt::format("expected {}, found {}", expected, found),
            peek().text == "\u00A0" ? "that is a no-break space" : ""};
}

InputError TokenStream::unsupported(std::string_view construct) const {
    return {peek().where, fmt::format("{} are not supported", construct),
            "only Boolean feature models can be read"};
}

TokenStream::Level::Level(TokenStream& stream) : stream_(stream) {
    if (++stream.depth_ > limits::nesting) {
        throw InputError(stream.peek().where,
                         fmt::format("this is nested deeper than the limit of {} levels", limits::nesting));
    }
}

}  // namespace fsmv
