// A set of variants as a list of decision nodes, which is how it gets into a report or another process.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

/// The branches name earlier nodes: 0 is no variant, 1 is all, and those of a list count from 2.
struct DiagramNode {
    static constexpr std::size_t none = 0;
    static constexpr std::size_t all = 1;
    static constexpr std::size_t firstListed = 2;

    std::size_t test;
    std::size_t then;
    std::size_t otherwise;
};

template <class Test>
struct DiagramOver {
    std::vector<Test> tests{};
    /// The last is the root.
    std::vector<DiagramNode> nodes{};
};
/// Its tests are feature expressions in the user's names.
using Diagram = DiagramOver<std::string>;
/// Its tests are flat conditions on features and parameters.
using FlatDiagram = DiagramOver<Expr>;

[[nodiscard]] FlatDiagram flatDiagramOf(const Bdd& set, const std::function<Expr(int)>& variableOf);
[[nodiscard]] FlatDiagram flatDiagramOf(Expr condition);
[[nodiscard]] VariantSet variantsWhere(const FeatureSpace& space, const FlatDiagram& diagram);

/// Absent if it would be too large to store.
[[nodiscard]] std::optional<Diagram> diagramOf(const FeatureSpace& space, const VariantSet& set);

/// `tests` has the variants that pass each test.
[[nodiscard]] VariantSet variantsOfDiagram(const std::vector<VariantSet>& tests,
                                           const std::vector<DiagramNode>& nodes);

/// Three numbers for each node, with blanks between all.
[[nodiscard]] std::string printNodes(const std::vector<DiagramNode>& nodes);
/// Absent unless there are nodes, and each names a test and earlier nodes.
[[nodiscard]] std::optional<std::vector<DiagramNode>> parseNodes(const std::string& printed,
                                                                 std::size_t testCount);

}  // namespace fsmv
