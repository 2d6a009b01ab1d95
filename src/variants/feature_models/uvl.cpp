// The Universal Variability Language, without feature cardinalities.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "variants/feature_models/feature_model.h"
#include "variants/feature_models/token_stream.h"
#include "variants/feature_models/uvl_constraints.h"

namespace fsmv {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mostImports = 1000;

class UvlReader {
public:
    /// An imported model's features are named after `prefix`.
    UvlReader(const Source& source, FeatureModel& model, std::string prefix, const UvlReader* importer)
        : source_(source),
          tokens_(source, TokenStream::Language::Uvl),
          model_(model),
          prefix_(std::move(prefix)),
          importer_(importer) {}

    /// Returns the root, which becomes a child of `parent`.
    std::size_t read(std::optional<std::size_t> parent) {
        if (tokens_.accept("namespace")) tokens_.takeName();
        // The language levels that a file declares do not matter until it uses them.
        if (tokens_.accept("include")) forEachChild(0, [this] { skipLine(); });
        if (tokens_.accept("imports")) forEachChild(0, [this] { readImport(); });
        tokens_.expect("features");
        std::optional<std::size_t> root;
        forEachChild(0, [&] {
            if (root)
                throw InputError(tokens_.peek().where,
                                 "a UVL model has one root, and its groups are indented below it");
            root = readFeature(parent);
        });
        if (!root) throw tokens_.unexpected("an indented root feature");
        if (tokens_.accept("constraints")) deferConstraints(Place::Section);
        if (!tokens_.atEnd()) throw tokens_.unexpected("`constraints` or the end of the file");
        const NamesWithDashes dashed = namesWithDashes(model_);
        for (const std::vector<Token>& tokens : constraints_) {
            for (const Rule& rule : readUvlConstraints(tokens, dashed)) model_.constrain(rule, prefix_);
        }
        return *root;
    }

private:
    enum class Place : std::uint8_t { Attribute, Section };

    [[nodiscard]] bool atLineStart() const { return tokens_.peek().indentation.has_value(); }

    void requireLineEnd() const {
        if (!atLineStart()) throw tokens_.unexpected("the end of the line");
    }

    void skipLine() {
        do tokens_.take();
        while (!atLineStart());
    }

    /// Reads each line that is indented below the one just read, whose own indentation is `outer`.
    void forEachChild(std::size_t outer, const std::function<void()>& readChild) {
        requireLineEnd();
        const TokenStream::Level level(tokens_);
        const std::size_t inner = *tokens_.peek().indentation;
        while (*tokens_.peek().indentation > outer) {
            if (tokens_.peek().indentation != inner) {
                throw InputError(tokens_.peek().where, "this line is indented unlike any line above it",
                                 "a tab reaches the next multiple of eight columns");
            }
            readChild();
            requireLineEnd();
        }
    }

    void readImport() {
        const Location where = tokens_.peek().where;
        std::string name = tokens_.takeName();
        const std::string alias = !atLineStart() && tokens_.accept("as") ? tokens_.takeName() : name;
        std::ranges::replace(name, '.', '/');
        const fs::path file = fs::path(source_.name).parent_path() / (name + ".uvl");
        const Source* imported = source_.isFile() ? source_.find(file) : nullptr;
        if (imported == nullptr)
            throw InputError(where, fmt::format("the imported model {} does not exist", file.string()));
        for (const UvlReader* reader = this; reader != nullptr; reader = reader->importer_) {
            if (fs::path(reader->source_.name).lexically_normal() == file.lexically_normal())
                throw InputError(where, fmt::format("{} imports itself", file.string()));
        }
        imports_[alias] = imported;
    }

    std::size_t readFeature(std::optional<std::size_t> parent) {
        const Token first = tokens_.peek();
        const bool hasType = tokens_.peek(1).sort <= Token::Sort::QuotedName &&
                             !tokens_.peek(1).indentation && tokens_.peek(1).text != "cardinality";
        const bool hasValue = hasType && isAnyOf(first.text, "Integer", "Real", "String");
        if (hasValue || (hasType && first.text == "Boolean")) tokens_.take();
        if (isAnyOf(tokens_.peek().text, "or", "alternative", "optional", "mandatory"))
            throw tokens_.unexpected("a feature");
        const std::string name = tokens_.takeName();
        const auto import = imports_.find(name.substr(0, name.rfind('.')));
        const bool isImported = import != imports_.end() && import->first != name;
        const std::size_t feature = isImported ? attach(name, *import->second, first.where, parent)
                                               : model_.declare(prefix_ + name, first.where, parent);
        if (hasValue) model_.declarations[feature].hasValue = true;
        if (!atLineStart() && tokens_.peek().text == "cardinality")
            throw tokens_.unsupported("feature cardinalities");
        if (!atLineStart() && tokens_.peek().text == "{") readAttributes(model_.declarations[feature], "");
        forEachChild(*first.indentation, [&] { readGroup(feature); });
        return feature;
    }

    std::size_t attach(const std::string& name, const Source& imported, Location where,
                       std::optional<std::size_t> parent) {
        if (model_.files.size() == mostImports)
            throw InputError(where, fmt::format("this is past the limit of {} imports", mostImports));
        model_.files.emplace_back(imported.name);
        const std::size_t root =
            UvlReader(imported, model_, prefix_ + name.substr(0, name.rfind('.') + 1), this).read(parent);
        if (model_.names[root] == prefix_ + name) return root;
        throw InputError(where, fmt::format("`{}` is not the root of the imported model, which is `{}`", name,
                                            model_.names[root]));
    }

    void readGroup(std::size_t parent) {
        const Token kind = tokens_.peek();
        std::pair<std::optional<std::size_t>, std::optional<std::size_t>> bounds;
        if (kind.text == "[") {
            bounds = tokens_.takeCardinality();
            bounds.first = bounds.first.value_or(0);
        } else if (isAnyOf(kind.text, "or", "alternative", "optional", "mandatory")) {
            if (kind.text != "mandatory") bounds.first = kind.text == "optional" ? 0 : 1;
            if (kind.text == "alternative") bounds.second = 1;
            tokens_.take();
        } else {
            throw tokens_.unexpected(
                "`mandatory`, `optional`, `or`, `alternative` or a cardinality such as `[1..2]`");
        }
        std::vector<std::size_t> children;
        forEachChild(*kind.indentation, [&] { children.push_back(readFeature(parent)); });
        if (children.empty()) throw InputError(kind.where, "this group has no features indented below it");
        model_.groups.push_back({parent, children, bounds.first.value_or(children.size()),
                                 bounds.second.value_or(children.size())});
    }

    /// Their names go after `outer`.
    void readAttributes(FeatureModel::Declaration& owner, const std::string& outer) {
        const TokenStream::Level level(tokens_);
        tokens_.expect("{");
        readList("}", [&] {
            if (tokens_.accept("constraint")) return deferConstraints(Place::Attribute);
            if (tokens_.accept("constraints")) {
                tokens_.expect("[");
                return readList("]", [this] { deferConstraints(Place::Attribute); });
            }
            const std::string name = outer + tokens_.takeName();
            if (name == "abstract") owner.isAbstract = tokens_.peek().text != "false";
            owner.attributes[name] = isAnyOf(tokens_.peek().text, ",", "}") ? "" : readValue(owner, name);
        });
    }

    /// Returns it if it is a number.
    std::string readValue(FeatureModel::Declaration& owner, const std::string& name) {
        const TokenStream::Level level(tokens_);
        if (tokens_.peek().text == "{") {
            readAttributes(owner, name + '.');
        } else if (tokens_.accept("[")) {
            readList("]", [&] { readValue(owner, name + "[]"); });
        } else {
            const std::string sign = tokens_.accept("-") ? "-" : "";
            if (tokens_.peek().sort >= Token::Sort::Sign)
                throw tokens_.unexpected("the value of an attribute");
            if (const Token& value = tokens_.take(); value.sort == Token::Sort::Number)
                return sign + std::string(value.text);
        }
        return {};
    }

    void readList(std::string_view closing, const std::function<void()>& readElement) {
        if (tokens_.accept(closing)) return;
        do readElement();
        while (tokens_.accept(","));
        tokens_.expect(closing);
    }

    /// The tokens up to the comma or bracket that ends a constraint among attributes, or else to the end.
    /// They are parsed once all names are known.
    void deferConstraints(Place place) {
        const bool isAttribute = place == Place::Attribute;
        std::vector<Token>& tokens = constraints_.emplace_back();
        for (int depth = 0; !tokens_.atEnd(); tokens.push_back(tokens_.take())) {
            const std::string_view text = tokens_.peek().text;
            if (isAttribute && depth == 0 && isAnyOf(text, ",", "]", "}")) break;
            depth += static_cast<int>(text == "(") - static_cast<int>(text == ")" && depth > 0);
        }
        if (isAttribute && tokens.empty()) throw tokens_.unexpected("a constraint");
        tokens.push_back({Token::Sort::End, "", tokens_.peek().where, 0});
    }

    const Source& source_;
    TokenStream tokens_;
    FeatureModel& model_;
    std::string prefix_;
    const UvlReader* importer_;
    std::map<std::string, const Source*> imports_;
    std::vector<std::vector<Token>> constraints_;
};

}  // namespace

FeatureModel readUvl(const Source& source) {
    FeatureModel model;
    const std::size_t root = UvlReader(source, model, "", nullptr).read(std::nullopt);
    model.groups.push_back({std::nullopt, {root}, 1, 1});
    return model;
}

}  // namespace fsmv
