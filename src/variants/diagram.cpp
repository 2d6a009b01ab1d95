#include "variants/diagram.h"

#include <fmt/format.h>

#include <charconv>
#include <unordered_map>

#include "model/terms/build.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"

namespace fsmv {
namespace {

Expr hasDeclaredValue(const Variable& parameter) {
    const Expr variable = parameter.ref;
    if (parameter.values.empty())
        return allOf({typed(Op::GreaterEqual, {variable, integer(variable->type.low)}),
                      typed(Op::LessEqual, {variable, integer(variable->type.high)})});
    Exprs alternatives;
    for (const Expr value : parameter.values) alternatives.push_back(isMember(variable, value));
    return anyOf(alternatives);
}

class DiagramBuilder {
public:
    explicit DiagramBuilder(std::function<Expr(int)> variableOf) : variableOf_(std::move(variableOf)) {}

    /// For the members of `set` that satisfy `condition`.
    FlatDiagram build(const Bdd& set, Expr condition) {
        const std::size_t root = nodeOf(set);
        if (!condition.is(Op::True) || diagram_.nodes.empty()) addNode(condition, root, DiagramNode::none);
        return std::move(diagram_);
    }

private:
    std::size_t nodeOf(const Bdd& set) {
        if (set.isConstant()) return isTrue(set) ? DiagramNode::all : DiagramNode::none;
        return memoised(nodes_, set.id(), [&] {
            const std::size_t then = nodeOf(set.child(true));
            const std::size_t otherwise = nodeOf(set.child(false));
            return addNode(variableOf_(set.topVariable()), then, otherwise);
        });
    }

    std::size_t addNode(Expr condition, std::size_t then, std::size_t otherwise) {
        const auto [test, isNew] = tests_.try_emplace(condition, tests_.size());
        if (isNew) diagram_.tests.push_back(condition);
        diagram_.nodes.push_back({test->second, then, otherwise});
        return DiagramNode::firstListed + diagram_.nodes.size() - 1;
    }

    std::function<Expr(int)> variableOf_;
    FlatDiagram diagram_;
    ExprMap<std::size_t> tests_;
    std::unordered_map<int, std::size_t> nodes_;
};

}  // namespace

FlatDiagram flatDiagramOf(const Bdd& set, const std::function<Expr(int)>& variableOf) {
    return DiagramBuilder(variableOf).build(set, truth(true));
}

FlatDiagram flatDiagramOf(Expr condition) {
    return {{condition}, {{0, DiagramNode::all, DiagramNode::none}}};
}

std::optional<Diagram> diagramOf(const FeatureSpace& space, const VariantSet& set) {
    if (set.diagram().nodeCount() > tuning::description::mostNodesStored) return std::nullopt;
    // Otherwise a value that is declared later would pass for one with the same low bits.
    Exprs ranges;
    for (const Variable& parameter : space.parameters()) ranges.push_back(hasDeclaredValue(parameter));
    FlatDiagram flat = DiagramBuilder([&space](int variable) {
                           return space.featureOf(variable).variable;
                       }).build(set.diagram(), allOf(ranges));
    Diagram named{.nodes = std::move(flat.nodes)};
    for (const Expr test : flat.tests) named.tests.push_back(inUsersNames(space, test));
    return named;
}

VariantSet variantsWhere(const FeatureSpace& space, const FlatDiagram& diagram) {
    std::vector<VariantSet> tests;
    for (const Expr test : diagram.tests) tests.push_back(variantsWhere(space, test));
    return variantsOfDiagram(tests, diagram.nodes);
}

VariantSet variantsOfDiagram(const std::vector<VariantSet>& tests, const std::vector<DiagramNode>& nodes) {
    std::vector sets{Bdd::constant(false), Bdd::constant(true)};
    for (const auto& [test, then, otherwise] : nodes)
        sets.push_back(ifThenElse(tests.at(test).diagram(), sets.at(then), sets.at(otherwise)));
    return VariantSet(sets.back());
}

std::string printNodes(const std::vector<DiagramNode>& nodes) {
    std::string text;
    for (const auto& [test, then, otherwise] : nodes) {
        for (const std::size_t number : {test, then, otherwise})
            text.append(text.empty() ? 0 : 1, ' ').append(fmt::format_int(number).c_str());
    }
    return text;
}

std::optional<std::vector<DiagramNode>> parseNodes(const std::string& printed, std::size_t testCount) {
    std::string_view text = printed;
    const auto readsBelow = [&text](std::size_t& number, std::size_t bound) {
        while (text.starts_with(' ')) text.remove_prefix(1);
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        text.remove_prefix(end - text.data());
        return error == std::errc{} && number < bound;
    };
    std::vector<DiagramNode> nodes;
    do {
        const std::size_t known = DiagramNode::firstListed + nodes.size();
        auto& [test, then, otherwise] = nodes.emplace_back();
        if (!readsBelow(test, testCount) || !readsBelow(then, known) || !readsBelow(otherwise, known))
            return std::nullopt;
    } while (!text.empty());
    return nodes;
}

}  // namespace fsmv
