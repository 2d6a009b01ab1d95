#include "fair_graph.h"

namespace differential {
namespace {

using Neighbours = std::vector<std::vector<int>>;

Neighbours neighboursOf(int nodeCount, const std::vector<Arc>& arcs, bool backward) {
    Neighbours neighbours(nodeCount);
    for (const Arc& arc : arcs)
        neighbours[backward ? arc.to : arc.from].push_back(backward ? arc.from : arc.to);
    return neighbours;
}

/// Gives `label` to each unlabelled node that `node` reaches, and lists them in post-order.
void flood(const Neighbours& neighbours, int node, int label, std::vector<int>& labels,
           std::vector<int>& finished) {
    if (labels[node] >= 0) return;
    labels[node] = label;
    for (const int next : neighbours[node]) flood(neighbours, next, label, labels, finished);
    finished.push_back(node);
}

/// Kosaraju's algorithm.
std::vector<int> componentsOf(int nodeCount, const std::vector<Arc>& arcs) {
    const Neighbours forward = neighboursOf(nodeCount, arcs, /*backward=*/false);
    const Neighbours backward = neighboursOf(nodeCount, arcs, /*backward=*/true);
    std::vector<int> seen(nodeCount, -1);
    std::vector<int> components(nodeCount, -1);
    std::vector<int> order;
    std::vector<int> unused;
    for (int node = 0; node < nodeCount; ++node) flood(forward, node, 0, seen, order);
    for (auto node = order.rbegin(); node != order.rend(); ++node)
        flood(backward, *node, *node, components, unused);
    return components;
}

}  // namespace

std::vector<bool> nodesWithFairPath(int nodeCount, const std::vector<Arc>& arcs) {
    std::vector<Arc> cyclic = arcs;
    for (std::size_t before = 0; before != cyclic.size();) {
        before = cyclic.size();
        const std::vector<int> components = componentsOf(nodeCount, cyclic);
        std::erase_if(cyclic, [&](const Arc& arc) { return components[arc.from] != components[arc.to]; });
        std::vector<unsigned> responses(nodeCount);
        for (const Arc& arc : cyclic) responses[components[arc.from]] |= arc.responses;
        std::erase_if(cyclic,
                      [&](const Arc& arc) { return (arc.premises & ~responses[components[arc.from]]) != 0; });
    }
    const Neighbours backward = neighboursOf(nodeCount, arcs, /*backward=*/true);
    std::vector<int> labels(nodeCount, -1);
    std::vector<int> reaching;
    for (const Arc& arc : cyclic) flood(backward, arc.from, 0, labels, reaching);
    std::vector<bool> fair(nodeCount);
    for (const int node : reaching) fair[node] = true;
    return fair;
}

}  // namespace differential
