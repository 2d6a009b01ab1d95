#include "variants/diagram.h"

#include <fmt/core.h>

#include <sstream>
#include <unordered_map>

#include "model/terms/build.h"
#include "tuning.h"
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
    explicit DiagramBuilder(const FeatureSpace& space) : space_(space) {}

    Diagram build(const VariantSet& set) {
        const std::size_t root = nodeOf(set.diagram());
        Exprs ranges;
        for (const Variable& parameter : space_.parameters()) ranges.push_back(hasDeclaredValue(parameter));
        // Otherwise a value that is declared later would pass for one with the same low bits.
        if (!ranges.empty() || diagram_.nodes.empty()) addNode(allOf(ranges), root, DiagramNode::none);
        return std::move(diagram_);
    }

private:
    std::size_t nodeOf(const Bdd& set) {
        if (set.isConstant()) return isTrue(set) ? DiagramNode::all : DiagramNode::none;
        return memoised(nodes_, set.id(), [&] {
            const std::size_t then = nodeOf(set.child(true));
            const std::size_t otherwise = nodeOf(set.child(false));
            return addNode(space_.features()[space_.topFeature(VariantSet(set))].variable, then, otherwise);
        });
    }

    std::size_t addNode(Expr condition, std::size_t then, std::size_t otherwise) {
        const auto [test, isNew] = tests_.emplace(condition, tests_.size());
        if (isNew) diagram_.tests.push_back(inUsersNames(space_, condition));
        diagram_.nodes.push_back({test->second, then, otherwise});
        return DiagramNode::firstListed + diagram_.nodes.size() - 1;
    }

    const FeatureSpace& space_;
    Diagram diagram_;
    ExprMap<std::size_t> tests_;
    std::unordered_map<int, std::size_t> nodes_;
};

}  // namespace

std::optional<Diagram> diagramOf(const FeatureSpace& space, const VariantSet& set) {
    if (set.diagram().nodeCount() > tuning::description::mostNodesStored) return std::nullopt;
    return DiagramBuilder(space).build(set);
}

VariantSet variantsOfDiagram(const std::vector<VariantSet>& tests, const std::vector<DiagramNode>& nodes) {
    std::vector sets{Bdd::constant(false), Bdd::constant(true)};
    for (const auto& [test, then, otherwise] : nodes)
        sets.push_back(ifThenElse(tests.at(test).diagram(), sets.at(then), sets.at(otherwise)));
    return VariantSet(sets.back());
}

std::string printNodes(const std::vector<DiagramNode>& nodes) {
    std::string text;
    for (const auto& [test, then, otherwise] : nodes)
        text += fmt::format("{}{} {} {}", text.empty() ? "" : " ", test, then, otherwise);
    return text;
}

std::optional<std::vector<DiagramNode>> parseNodes(const std::string& text, std::size_t testCount) {
    std::vector<DiagramNode> nodes;
    std::istringstream numbers(text);
    do {
        DiagramNode node{};
        numbers >> node.test >> node.then >> node.otherwise;
        const std::size_t known = DiagramNode::firstListed + nodes.size();
        if (!numbers || node.test >= testCount || node.then >= known || node.otherwise >= known)
            return std::nullopt;
        nodes.push_back(node);
    } while (!numbers.eof());
    return nodes;
}

}  // namespace fsmv
