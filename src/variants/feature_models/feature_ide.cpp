// FeatureIDE's XML format.
#include <fmt/core.h>

#include <map>
#include <set>

#include "syntax/diagnostic.h"
#include "syntax/xml.h"
#include "variants/feature_models/feature_model.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

class FeatureIdeReader {
public:
    explicit FeatureIdeReader(const Source& source) : source_(source) {}

    FeatureModel read() {
        const pugi::xml_document document = parsedXml(source_);
        const pugi::xml_node top = document.document_element();
        const std::vector<pugi::xml_node> roots = partsOf(top.child("struct"));
        if (roots.size() != 1)
            throw InputError(at(top), "a FeatureIDE model has a <struct> with one root feature");
        const std::size_t root = readFeature(roots.front(), std::nullopt, 0);
        model_.groups.push_back({std::nullopt, {root}, 1, 1});
        for (const pugi::xml_node constraints : top.children("constraints")) {
            for (const pugi::xml_node rule : partsOf(constraints)) {
                const std::vector<pugi::xml_node> formulas = partsOf(rule);
                if (std::string_view(rule.name()) != "rule" || formulas.size() != 1)
                    throw InputError(at(rule), "expected a <rule> with one formula");
                model_.constrain({readFormula(formulas.front(), 0), at(rule)});
            }
        }
        return std::move(model_);
    }

private:
    [[nodiscard]] Location at(pugi::xml_node node) const { return placeOf(node, source_); }

    /// The child elements, without those that only annotate.
    static std::vector<pugi::xml_node> partsOf(pugi::xml_node node) {
        static const std::set<std::string_view> annotations{"description", "graphics", "attribute",
                                                            "property", "tags"};
        std::vector<pugi::xml_node> parts;
        for (const pugi::xml_node child : node.children()) {
            if (child.type() == pugi::node_element && !annotations.contains(child.name()))
                parts.push_back(child);
        }
        return parts;
    }

    [[nodiscard]] InputError unsupported(pugi::xml_node node) const {
        return {at(node), fmt::format("<{}> is not supported here", node.name())};
    }

    /// One that has no value here gets it in a configuration.
    static void readAttribute(pugi::xml_node node, FeatureModel::Declaration& owner) {
        const std::string_view value = withoutOuterBlanks(node.attribute("value").value());
        const bool isNumber = !isAnyOf(std::string_view(node.attribute("type").value()), "string", "boolean");
        if (!value.empty()) owner.attributes[node.attribute("name").value()] = isNumber ? value : "";
    }

    std::size_t readFeature(pugi::xml_node node, std::optional<std::size_t> parent, unsigned depth) {
        checkNesting(depth, at(node));
        const std::string_view kind = node.name();
        if (kind != "feature" && kind != "and" && kind != "or" && kind != "alt") throw unsupported(node);
        const std::string name = node.attribute("name").value();
        if (name.empty()) throw InputError(at(node), "this feature has no name");
        const std::size_t feature = model_.declare(name, at(node), parent);
        model_.declarations[feature].isAbstract = node.attribute("abstract").as_bool();
        for (const pugi::xml_node attribute : node.children("attribute"))
            readAttribute(attribute, model_.declarations[feature]);
        const bool isChoice = kind == "or" || kind == "alt";
        std::vector<std::size_t> counted;
        for (const pugi::xml_node part : partsOf(node)) {
            const std::size_t child = readFeature(part, feature, depth + 1);
            if (isChoice || std::string_view(part.attribute("mandatory").value()) == "true")
                counted.push_back(child);
        }
        if (!counted.empty())
            model_.groups.push_back(
                {feature, counted, isChoice ? 1 : counted.size(), kind == "alt" ? 1 : counted.size()});
        return feature;
    }

    /// Outer blanks are part of a name to FeatureIDE, but a formatter or an editor may have changed them.
    [[nodiscard]] std::string nameIn(pugi::xml_node variable) const {
        std::string text;
        for (const pugi::xml_node piece : variable.children()) text += piece.value();
        if (model_.find(text)) return text;
        const std::string_view bare = withoutOuterBlanks(text);
        const auto isAlike = [bare](const std::string& name) { return withoutOuterBlanks(name) == bare; };
        const auto count = std::ranges::count_if(model_.names, isAlike);
        if (count > 1)
            throw InputError(
                at(variable),
                fmt::format("several features are called `{}` but for their outer blanks", bare));
        return count == 1 ? *std::ranges::find_if(model_.names, isAlike) : std::string(bare);
    }

    Expr readFormula(pugi::xml_node node, unsigned depth) {
        static const std::map<std::string_view, std::pair<Op, std::size_t>> operators{
            {"not", {Op::Not, 1}},
            {"imp", {Op::Implies, 2}},
            {"eq", {Op::Iff, 2}},
            {"conj", {Op::And, 0}},
            {"disj", {Op::Or, 0}}};
        checkNesting(depth, at(node));
        const std::string_view kind = node.name();
        if (kind == "var") return writtenName(nameIn(node), at(node));
        const auto known = operators.find(kind);
        if (known == operators.end() && kind != "atmost1") throw unsupported(node);
        Exprs operands;
        for (const pugi::xml_node part : partsOf(node)) operands.push_back(readFormula(part, depth + 1));
        if (kind == "atmost1") return atMostOne(operands, at(node));
        const auto [op, arity] = known->second;
        if (operands.empty() || (arity != 0 && operands.size() != arity))
            throw InputError(at(node), fmt::format("<{}> has the wrong number of operands", kind));
        return written(op, operands, at(node));
    }

    const Source& source_;
    FeatureModel model_;
};

}  // namespace

FeatureModel readFeatureIde(const Source& source) {
    return FeatureIdeReader(source).read();
}

}  // namespace fsmv
