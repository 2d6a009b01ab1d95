#include "engine/sat/provers/state_graph.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include <algorithm>
#include <map>

namespace fsmv {
namespace {

/// Each is true where its gate has the given value, or with `differ` where it has the other.
Gates literalsFor(const Gates& gates, const StateGraph::Values& values, bool differ) {
    Gates literals;
    for (std::size_t i = 0; i < gates.size(); ++i)
        literals.push_back(gates[i].negatedIf(values[i] == differ));
    return literals;
}

}  // namespace

bool StateGraph::hasFairCycle() const {
    boost::adjacency_list<> graph(states.size());
    for (const Step& step : steps) boost::add_edge(step.source, step.target, graph);
    std::vector<std::size_t> components(states.size());
    boost::strong_components(graph, components.data());
    // One cycle can take all steps within a strongly connected component.
    std::map<std::size_t, Values> metWithin;
    for (const Step& step : steps) {
        if (components[step.source] != components[step.target]) continue;
        Values& met = metWithin.try_emplace(components[step.source], step.met).first->second;
        for (std::size_t i = 0; i < met.size(); ++i) met[i] = met[i] || step.met[i];
        if (std::find(met.begin(), met.end(), false) == met.end()) return true;
    }
    return false;
}

GraphGates::GraphGates(const Hazard& hazard) : recurring(hazard.recurring.value_or(Gates{})) {
    for (const Latch& latch : hazard.problem.latches) {
        now.push_back(latch.now);
        next.push_back(latch.next);
    }
}

Gates GraphGates::being(const StateGraph::Values& state) const {
    return literalsFor(now, state, /*differ=*/false);
}

Gates GraphGates::otherThan(const StateGraph::Values& state) const {
    return literalsFor(now, state, /*differ=*/true);
}

Gates GraphGates::leadingElsewhereThan(const StateGraph::Values& state) const {
    return literalsFor(next, state, /*differ=*/true);
}

Gates GraphGates::otherThan(const StateGraph::Step& step, const StateGraph& graph) const {
    Gates clause = otherThan(graph.states[step.source]);
    for (const Gates& more :
         {leadingElsewhereThan(graph.states[step.target]), literalsFor(recurring, step.met, /*differ=*/true)})
        clause.insert(clause.end(), more.begin(), more.end());
    return clause;
}

}  // namespace fsmv
