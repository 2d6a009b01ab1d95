// A set of variants as a decision diagram in the user's names, for where no condition is short enough.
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

struct Diagram {
    /// Feature expressions.
    std::vector<std::string> tests;
    /// The last is the root.
    std::vector<DiagramNode> nodes;
};

/// Absent if it would be too large to store.
[[nodiscard]] std::optional<Diagram> diagramOf(const FeatureSpace& space, const VariantSet& set);

/// `tests` has the variants that pass each test.
[[nodiscard]] VariantSet variantsOfDiagram(const std::vector<VariantSet>& tests,
                                           const std::vector<DiagramNode>& nodes);

/// Three numbers for each node, with blanks between all.
[[nodiscard]] std::string printNodes(const std::vector<DiagramNode>& nodes);
/// Absent unless there are nodes, and each names a test and earlier nodes.
[[nodiscard]] std::optional<std::vector<DiagramNode>> parseNodes(const std::string& text,
                                                                 std::size_t testCount);

}  // namespace fsmv
