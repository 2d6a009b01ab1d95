// What the attributes in FTS4VMC's DOT files mean.
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <fmt/core.h>

#include <algorithm>

#include "compose/transition_systems/dot.h"
#include "compose/transition_systems/passage.h"
#include "compose/transition_systems/transition_system.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

using transition_systems::DotGraph;
using transition_systems::Passage;
using transition_systems::readFts4vmcGuard;

/// DOT takes any attribute, so a misspelt one would drop a guard, an initial state or the feature model in
/// silence.
template <class Attributes>
void refuseMisspelling(const Attributes& attributes, const std::string& absent) {
    for (const auto& [name, value] : attributes) {
        const bool isGraphvizs =
            name == "xlabel" || name == "layer" || (name.size() == 2 && !boost::iequals(name, "fm"));
        const bool holdsGuard =
            absent == "label" && name.ends_with("label") && value.text.find('|') != std::string::npos;
        if (holdsGuard || (!isGraphvizs && !suggestName(name, {absent}).empty()))
            throw InputError(value.where, fmt::format("FTS4VMC does not read `{}`", name),
                             fmt::format("did you mean `{}`?", absent));
    }
}

bool isMarkedInitial(const DotGraph::Node& node) {
    const auto initial = node.attributes.find("initial");
    if (initial == node.attributes.end()) {
        refuseMisspelling(node.attributes, "initial");
        return false;
    }
    const Passage& value = initial->second;
    if (!boost::iequals(value.text, "true") && !boost::iequals(value.text, "false"))
        throw InputError(value.where, "`initial` is either True or False");
    return boost::iequals(value.text, "true");
}

bool isOnlyForDisplay(std::size_t node, const DotGraph& graph) {
    const auto touches = [node](const DotGraph::Edge& edge) { return isAnyOf(node, edge.tail, edge.head); };
    return graph.nodes[node].name == "FeatureModel" && std::ranges::none_of(graph.edges, touches);
}

TransitionSystem::Transition transitionFor(const DotGraph::Edge& edge, std::size_t source,
                                           std::size_t target) {
    const auto found = edge.attributes.find("label");
    if (found == edge.attributes.end()) {
        refuseMisspelling(edge.attributes, "label");
        return {source, target, "", written(Op::True, {}, edge.where), edge.where};
    }
    const Passage& label = found->second;
    const std::size_t bar = label.text.find('|');
    if (bar == std::string::npos) {
        throw InputError(label.where, "this label has no `|` between its action and its feature expression",
                         "for a transition that every variant has, write \"action | True\"");
    }
    const std::string action = boost::trim_copy(label.text.substr(0, bar));
    return {source, target, action == "-" ? "" : action, readFts4vmcGuard(label.from(bar + 1)), edge.where};
}

Expr featureModelOf(const DotGraph& graph) {
    const auto [first, end] = graph.settings.equal_range("FM");
    for (auto other = first; other != end; ++other) {
        if (other->second.text != first->second.text)
            throw InputError(other->second.where, "FM is given twice");
    }
    if (first == end) refuseMisspelling(graph.settings, "FM");
    return first == end ? Expr() : readFts4vmcGuard(first->second);
}

}  // namespace

TransitionSystem readFts4vmc(const Source& source) {
    const DotGraph graph = transition_systems::readDot(source);
    TransitionSystem system{.where = graph.where, .featureModel = featureModelOf(graph)};
    const auto stateOf = [&](std::size_t node) {
        return system.stateNamed(graph.nodes[node].name, graph.nodes[node].where);
    };
    for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
        if (isOnlyForDisplay(node, graph)) continue;
        const std::size_t state = stateOf(node);
        system.states[state].isInitial = isMarkedInitial(graph.nodes[node]);
    }
    for (const DotGraph::Edge& edge : graph.edges)
        system.transitions.push_back(transitionFor(edge, stateOf(edge.tail), stateOf(edge.head)));
    if (std::ranges::none_of(system.states, &TransitionSystem::State::isInitial))
        throw InputError(system.where, "no state is initial", "mark one, as in `s0 [initial=True]`");
    return system;
}

}  // namespace fsmv
