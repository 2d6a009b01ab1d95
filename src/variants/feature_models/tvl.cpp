// The Boolean part of the Text-based Variability Language.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "variants/feature_models/feature_model.h"
#include "variants/feature_models/spelling.h"
#include "variants/feature_models/token_stream.h"

namespace fsmv {
namespace {

class TvlReader {
public:
    explicit TvlReader(const Source& source) : tokens_(source, TokenStream::Language::Tvl) {}

    FeatureModel read() {
        refuseNonBoolean();
        tokens_.expect("root");
        const Location where = tokens_.peek().where;
        model_.groups.push_back(
            {std::nullopt, {model_.declare(takeFeatureName(), where, std::nullopt)}, 1, 1});
        readBody(0);
        // A later block adds to a feature that is declared already.
        while (!tokens_.atEnd()) {
            refuseNonBoolean();
            tokens_.accept("root");
            const Token first = tokens_.peek();
            const std::string name = takeFeatureName();
            const auto feature = model_.find(name);
            if (!feature)
                throw InputError(first.where, fmt::format("`{}` is not in the tree of the first root", name),
                                 suggestName(name, model_.names));
            if (tokens_.peek().text != "{" && tokens_.peek().text != "group")
                throw tokens_.unexpected("`{` or `group`");
            readBody(*feature);
        }
        for (const Rule& constraint : constraints_) model_.constrain(constraint);
        return std::move(model_);
    }

private:
    void refuseNonBoolean() const {
        static const std::set<std::string_view> words{"int",   "real", "bool",    "enum",  "struct",
                                                      "const", "data", "include", "shared"};
        if (words.contains(tokens_.peek().text))
            throw tokens_.unsupported(fmt::format("TVL's `{}` declarations", tokens_.peek().text));
    }

    /// Names are unique, so the last part of a qualified one is enough.
    std::string takeFeatureName() {
        const std::string name = tokens_.takeName();
        return name.substr(name.rfind('.') + 1);
    }

    void readBody(std::size_t feature) {
        const TokenStream::Level level(tokens_);
        if (tokens_.peek().text == "group") return readGroup(feature);
        if (!tokens_.accept("{")) return;
        while (!tokens_.accept("}")) {
            refuseNonBoolean();
            if (tokens_.peek().text == "group") {
                readGroup(feature);
            } else {
                readConstraint(feature);
            }
        }
    }

    void readGroup(std::size_t parent) {
        tokens_.expect("group");
        const std::string kind = lowerCase(tokens_.peek().text);
        std::pair<std::optional<std::size_t>, std::optional<std::size_t>> bounds;
        if (kind == "[") {
            bounds = tokens_.takeCardinality();
        } else if (kind == "allof" || kind == "someof" || kind == "oneof") {
            if (kind != "allof") bounds.first = 1;
            if (kind == "oneof") bounds.second = 1;
            tokens_.take();
        } else {
            throw tokens_.unexpected("`allOf`, `someOf`, `oneOf` or a cardinality such as `[1..2]`");
        }
        std::vector<std::size_t> children;
        std::vector<std::size_t> counted;
        tokens_.expect("{");
        do {
            const bool isOptional = tokens_.accept("opt");
            refuseNonBoolean();
            const Location where = tokens_.peek().where;
            children.push_back(model_.declare(takeFeatureName(), where, parent));
            if (!isOptional) counted.push_back(children.back());
            readBody(children.back());
        } while (tokens_.accept(","));
        tokens_.expect("}");
        // Each optional child lowers the least number, whether it is chosen or not.
        const std::size_t least = bounds.first.value_or(children.size());
        model_.groups.push_back(
            {parent, counted, least - std::min(least, children.size() - counted.size()), counted.size()});
        model_.groups.push_back({parent, children, 0, bounds.second.value_or(children.size())});
    }

    void readConstraint(std::size_t feature) {
        const Token first = tokens_.peek();
        const std::string guard = lowerCase(tokens_.peek().text);
        const bool isGuarded = (guard == "ifin" || guard == "ifout") && tokens_.peek(1).text == ":";
        if (isGuarded) {
            tokens_.take();
            tokens_.take();
        }
        Expr condition = readExpression(feature);
        if (isGuarded) {
            condition = written(guard == "ifin" ? Op::Implies : Op::Or,
                                {writtenName(model_.names[feature], first.where), condition}, first.where);
        }
        constraints_.push_back({condition, first.where, tokens_.textSince(first)});
        tokens_.expect(";");
    }

    Expr readExpression(std::size_t feature) {
        // TVL's tools do not agree on how a chain of arrows groups.
        static const std::vector<InfixLevel> levels{
            {.signs = {{"->", Op::Implies},
                       {.text = "<-", .op = Op::Implies, .swapsOperands = true},
                       {"<->", Op::Iff}},
             .allowsChains = false},
            {{{"||", Op::Or}}},
            {{{"&&", Op::And}}},
            {.signs = {{"==", Op::Iff}, {"!=", Op::Xor}}, .allowsChains = false}};
        const Expr first = tokens_.takeInfixes(levels, [&] { return readNegation(feature); });
        if (tokens_.peek().text == "?") {
            throw InputError(tokens_.peek().where, "TVL's `? :` is not supported",
                             "write `C ? A : B` as `(C -> A) && (!C -> B)`");
        }
        return first;
    }

    [[nodiscard]] bool atDependency() const {
        return tokens_.peek().text == "requires" || tokens_.peek().text == "excludes";
    }

    /// TVL's `requires` and `excludes` join two names, so `!A requires B` denies the whole.
    Expr readNegation(std::size_t feature, bool isNegated = false) {
        const Location where = tokens_.peek().where;
        if (tokens_.accept("!")) {
            const TokenStream::Level level(tokens_);
            return written(Op::Not, {readNegation(feature, /*isNegated=*/true)}, where);
        }
        const bool isBracketed = tokens_.peek().text == "(";
        const Expr left = readOperand(feature);
        if (!atDependency()) return left;
        if (isNegated && isBracketed)
            throw InputError(where, "add brackets to show how far the `!` before this reaches");
        if (tokens_.take().text == "requires")
            return written(Op::Implies, {left, readOperand(feature)}, where);
        return written(Op::Not, {written(Op::And, {left, readOperand(feature)}, where)}, where);
    }

    Expr readOperand(std::size_t feature) {
        const TokenStream::Level level(tokens_);
        const Location where = tokens_.peek().where;
        if (tokens_.accept("!")) return written(Op::Not, {readOperand(feature)}, where);
        if (tokens_.accept("true")) return written(Op::True, {}, where);
        if (tokens_.accept("false")) return written(Op::False, {}, where);
        if (tokens_.accept("(")) {
            const Expr inner = readExpression(feature);
            tokens_.expect(")");
            return inner;
        }
        if (tokens_.peek().sort == Token::Sort::Number) throw tokens_.unsupported("numbers in constraints");
        if (tokens_.atName() && tokens_.peek(1).text == "(") return readAggregate(feature);
        return writtenName(takeReference(feature), where);
    }

    Expr readAggregate(std::size_t feature) {
        const Token function = tokens_.peek();
        if (function.text != "and" && function.text != "or" && function.text != "xor")
            throw tokens_.unsupported(fmt::format("functions such as `{}`", function.text));
        tokens_.take();
        tokens_.expect("(");
        Exprs operands;
        do operands.push_back(readExpression(feature));
        while (tokens_.accept(","));
        tokens_.expect(")");
        if (function.text == "and") return written(Op::And, operands, function.where);
        const Expr some = written(Op::Or, operands, function.where);
        if (function.text == "or") return some;
        return written(Op::And, {some, atMostOne(operands, function.where)}, function.where);
    }

    /// The feature at the end of a path such as `parent.parent` or `root.A`, seen from `feature`.
    std::string takeReference(std::size_t feature) {
        while (tokens_.peek().text == "this" || tokens_.peek().text == "parent" ||
               tokens_.peek().text == "root") {
            const std::string_view step = tokens_.take().text;
            if (step == "parent") feature = model_.declarations[feature].parent.value_or(0);
            if (step == "root") feature = 0;
            if (!tokens_.accept(".")) return model_.names[feature];
        }
        return takeFeatureName();
    }

    TokenStream tokens_;
    FeatureModel model_;
    std::vector<Rule> constraints_;
};

}  // namespace

FeatureModel readTvl(const Source& source) {
    return TvlReader(source).read();
}

}  // namespace fsmv
