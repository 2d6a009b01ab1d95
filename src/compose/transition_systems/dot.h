// A DOT file as Graphviz reads it, with the places that Graphviz does not keep.
#pragma once

#include <map>

#include "compose/transition_systems/passage.h"

namespace fsmv::transition_systems {

struct DotGraph {
    /// An empty attribute is left out, as DOT does not tell it from one that is absent.
    using Attributes = std::map<std::string, Passage, std::less<>>;

    struct Node {
        std::string name;
        /// Its first mention.
        Location where;
        Attributes attributes{};
    };

    struct Edge {
        std::size_t tail;
        std::size_t head;
        Location where;
        Attributes attributes{};
    };

    Location where = Location::Nowhere;
    /// Both in the order of the file.
    std::vector<Node> nodes{};
    std::vector<Edge> edges{};
    /// Each value that the graph or a subgraph gives to an attribute of its own.
    std::multimap<std::string, Passage, std::less<>> settings{};
};

/// Refuses all but one directed graph. Each edge that is written is kept.
[[nodiscard]] DotGraph readDot(const Source& source);

}  // namespace fsmv::transition_systems
