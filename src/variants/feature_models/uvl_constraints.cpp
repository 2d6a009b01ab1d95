#include "variants/feature_models/uvl_constraints.h"

#include <fmt/core.h>

#include <sstream>

#include "syntax/literals.h"
#include "variants/feature_models/token_stream.h"

namespace fsmv {
namespace {

std::vector<Token> withMinusSigns(const std::vector<Token>& tokens, const NamesWithDashes& names) {
    std::vector<Token> split;
    for (Token rest : tokens) {
        const auto take = [&](Token::Sort sort, std::size_t length) {
            split.push_back(
                {sort, rest.text.substr(0, length), rest.where, std::exchange(rest.indentation, {})});
            rest.text.remove_prefix(split.back().text.size());
            rest.where =
                static_cast<Location>(static_cast<std::size_t>(rest.where) + split.back().text.size());
        };
        if (rest.sort != Token::Sort::Word) take(rest.sort, rest.text.size());
        while (!rest.text.empty()) {
            std::size_t length = rest.text.find('-');
            for (std::size_t end = length; end < rest.text.size();) {
                end = rest.text.find('-', end + 1);
                if (names.contains(rest.text.substr(0, end))) length = end;
            }
            take(std::isdigit(static_cast<unsigned char>(rest.text[0])) != 0 ? Token::Sort::Number
                                                                             : Token::Sort::Word,
                 length);
            if (!rest.text.empty()) take(Token::Sort::Sign, 1);
        }
    }
    return split;
}

class ConstraintReader {
public:
    explicit ConstraintReader(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

    std::vector<Rule> read() {
        std::vector<Rule> rules;
        while (!tokens_.atEnd()) {
            const Token first = tokens_.peek();
            const Expr condition = readConstraint();
            rules.push_back({condition, first.where, tokens_.textSince(first)});
            if (!atLineStart()) throw tokens_.unexpected("the end of the line");
        }
        return rules;
    }

private:
    [[nodiscard]] bool atLineStart() const { return tokens_.peek().indentation.has_value(); }

    Expr readConstraint() {
        static const std::vector<InfixLevel> levels{
            {{{"<=>", Op::Iff}}}, {{{"=>", Op::Implies}}}, {{{"|", Op::Or}}}, {{{"&", Op::And}}}};
        return tokens_.takeInfixes(levels, [this] { return readComparison(); });
    }

    Expr readComparison() {
        static const std::vector<InfixLevel> levels{
            {.signs = {{"==", Op::Equal},
                       {"!=", Op::NotEqual},
                       {"<", Op::Less},
                       {">", Op::Greater},
                       {"<=", Op::LessEqual},
                       {">=", Op::GreaterEqual}},
             .spansLines = false},
            {.signs = {{"+", Op::Add}, {"-", Op::Subtract}}, .spansLines = false},
            {.signs = {{"*", Op::Multiply}, {"/", Op::Divide}}, .spansLines = false}};
        const TokenStream::Level level(tokens_);
        const Location where = tokens_.peek().where;
        if (tokens_.accept("!")) return written(Op::Not, {readComparison()}, where);
        return tokens_.takeInfixes(levels, [this] { return readOperand(); });
    }

    Expr readOperand() {
        const TokenStream::Level level(tokens_);
        const Token first = tokens_.peek();
        if (tokens_.accept("-")) return written(Op::Negate, {readOperand()}, first.where);
        if (tokens_.accept("(")) {
            const Expr inner = readConstraint();
            tokens_.expect(")");
            return inner;
        }
        if (first.sort == Token::Sort::Text)
            return written(Op::Text, {}, first.where, tokens_.take().text.substr(1, first.text.size() - 2));
        if (first.sort == Token::Sort::Number) {
            const bool isSmallInteger = first.text.size() < 10 &&
                                        first.text.find_first_not_of("0123456789") == std::string_view::npos;
            if (isSmallInteger) return readInteger(tokens_.take().text, first.where);
            return written(Op::Decimal, {}, first.where, tokens_.take().text);
        }
        const std::string name = tokens_.takeName();
        if (atLineStart() || !tokens_.accept("(")) return writtenName(name, first.where);
        Exprs arguments;
        do arguments.push_back(readConstraint());
        while (tokens_.accept(","));
        tokens_.expect(")");
        return written(Op::Function, arguments, first.where, name);
    }

    TokenStream tokens_;
};

}  // namespace

NamesWithDashes namesWithDashes(const FeatureModel& model) {
    NamesWithDashes names;
    const auto add = [&names](const std::string& name) {
        std::istringstream parts(name.find('-') == std::string::npos ? "" : name);
        for (std::string part; std::getline(parts, part, '.');) names.insert(part);
    };
    std::ranges::for_each(model.names, add);
    for (const FeatureModel::Declaration& feature : model.declarations) {
        for (const auto& [attribute, digits] : feature.attributes) add(attribute);
    }
    return names;
}

std::vector<Rule> readUvlConstraints(const std::vector<Token>& tokens, const NamesWithDashes& names) {
    return ConstraintReader(withMinusSigns(tokens, names)).read();
}

}  // namespace fsmv
