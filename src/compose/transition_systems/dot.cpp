#include "compose/transition_systems/dot.h"

#include <fmt/core.h>
#include <graphviz/cgraph.h>

#include <memory>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "compose/transition_systems/dot_feed.h"
#include "syntax/diagnostic.h"
#include "syntax/encoding.h"

namespace fsmv::transition_systems {
namespace {

using Graph = std::unique_ptr<Agraph_t, decltype(&agclose)>;

/// Where an object is written: from its start to the end of the line on which Graphviz made it.
struct Span {
    std::size_t first;
    std::size_t last;
};

/// What the hooks note while Graphviz reads. They cannot throw, as they are called from C.
struct Notes {
    DotFeed feed;
    std::string complaint{};
    /// The offset of each node's last mention, and of the one before.
    std::unordered_map<std::string, std::pair<std::size_t, std::size_t>> mentions{};
    /// With its name, as Graphviz forgets one that starts with `%`.
    std::vector<std::tuple<Agnode_t*, std::string, Span>> nodes{};
    std::vector<std::pair<Agedge_t*, Span>> edges{};
    decltype(DotGraph::settings) settings{};
};

/// Most of Graphviz's hooks have no argument for this.
Notes* notes = nullptr;

int giveText(void* /*channel*/, char* buffer, int room) {
    return static_cast<int>(notes->feed.next(room).copy(buffer, room));
}

// NOLINTNEXTLINE(readability-non-const-parameter): Graphviz sets the type.
int noteComplaint(char* words) {
    notes->complaint += words;
    return 0;
}

long noteMention(void* state, int kind, char* name, IDTYPE* id, int creates) {
    if (kind == AGNODE && name != nullptr && creates == 0) {
        auto& [last, earlier] = notes->mentions[name];
        earlier = std::exchange(last, notes->feed.find(name));
    }
    // Edges with the same `key` would become one.
    if (kind == AGEDGE && name != nullptr)
        return creates == 0 ? 0 : AgIdDisc.map(state, kind, nullptr, id, creates);
    return AgIdDisc.map(state, kind, name, id, creates);
}

void noteNode(Agraph_t* /*graph*/, Agobj_t* node, void* /*state*/) {
    notes->nodes.emplace_back(reinterpret_cast<Agnode_t*>(node), agnameof(node),
                              Span{notes->mentions[agnameof(node)].first, notes->feed.given()});
}

void noteEdge(Agraph_t* /*graph*/, Agobj_t* object, void* /*state*/) {
    auto* edge = reinterpret_cast<Agedge_t*>(object);
    const auto [last, earlier] = notes->mentions[agnameof(agtail(edge))];
    notes->edges.emplace_back(edge, Span{agtail(edge) == aghead(edge) ? earlier : last, notes->feed.given()});
}

void noteSetting(Agraph_t* /*root*/, Agobj_t* graph, void* /*state*/, Agsym_t* attribute) {
    if (attribute->kind != AGRAPH) return;
    const std::string value = agxget(graph, attribute);
    if (!value.empty()) notes->settings.emplace(attribute->name, notes->feed.lastValue(value));
}

void watchNewGraph(void* state, int kind, void* object) {
    static Agcbdisc_t hooks{.graph = {nullptr, noteSetting, nullptr},
                            .node = {noteNode, nullptr, nullptr},
                            .edge = {noteEdge, nullptr, nullptr}};
    AgIdDisc.idregister(state, kind, object);
    if (kind != AGRAPH || agroot(object) != object) return;
    agpushdisc(agroot(object), &hooks, nullptr);
    // `strict` would merge the edges from one node to another.
    agroot(object)->desc.strict = 0;
}

InputError explained(std::string_view complaint, const Source& source) {
    const auto says = [&](std::string_view words) { return complaint.find(words) != std::string_view::npos; };
    const auto lastOf = [&](std::string_view sign) { return source.at(source.text.rfind(sign)); };
    if (says("scanning a quoted string")) return {lastOf("\""), "a quote is never closed"};
    if (says("scanning a /*")) return {lastOf("/*"), "this comment is never closed"};
    if (says("scanning a HTML string")) return {lastOf("<"), "a `<` is never closed"};
    complaint = complaint.substr(0, complaint.find('\n'));
    const std::size_t open = complaint.find('\'');
    if (open == complaint.rfind('\''))
        return {source.at(source.text.find_last_not_of(" \t\n") + 1), "the file ends before the graph does"};
    const std::string_view token = complaint.substr(open + 1, complaint.rfind('\'') - open - 1);
    const Location where = source.at(notes->feed.find(token));
    if (says("badly delimited number"))
        return {where, "a name that starts with a digit needs quotes, unless it is a number"};
    if (says("memory exhausted")) return {where, "this is nested too deeply for Graphviz"};
    return {where, fmt::format("DOT does not allow `{}` here", excerptOf(token)),
            token == "--" ? "a transition has a direction: write `->`"
                          : "a transition is written as `s -> t [label=\"action | feature expression\"]`"};
}

/// Null at the end of the file. Graphviz warns where it has to guess, so a warning is an error too.
Graph nextGraph(const Source& source) {
    static Agiodisc_t input = AgIoDisc;
    static Agiddisc_t names = AgIdDisc;
    static Agdisc_t disciplines = AgDefaultDisc;
    input.afread = giveText;
    names.map = noteMention;
    names.idregister = watchNewGraph;
    disciplines.io = &input;
    disciplines.id = &names;
    agseterrf(noteComplaint);
    Graph graph(agread(notes, &disciplines), agclose);
    if (!notes->complaint.empty()) throw explained(notes->complaint, source);
    return graph;
}

DotGraph::Attributes attributesOf(void* object, int kind, const Span& span) {
    DotGraph::Attributes attributes;
    for (Agsym_t* attribute = nullptr; (attribute = agnxtattr(agroot(object), kind, attribute)) != nullptr;) {
        const std::string value = agxget(object, attribute);
        if (!value.empty())
            attributes.emplace(attribute->name, notes->feed.valueBetween(span.first, span.last, value));
    }
    return attributes;
}

DotGraph withPlaces(const Source& source) {
    DotGraph graph{.where = source.at(std::size_t{0}), .settings = notes->settings};
    std::unordered_map<const Agnode_t*, std::size_t> numbers;
    for (const auto& [node, name, span] : notes->nodes) {
        numbers.emplace(node, graph.nodes.size());
        graph.nodes.push_back({name, source.at(span.first), attributesOf(node, AGNODE, span)});
    }
    for (const auto& [edge, span] : notes->edges) {
        graph.edges.push_back({numbers.at(agtail(edge)), numbers.at(aghead(edge)), source.at(span.first),
                               attributesOf(edge, AGEDGE, span)});
    }
    return graph;
}

}  // namespace

DotGraph readDot(const Source& source) {
    if (const std::size_t zero = source.text.find('\0'); zero != std::string::npos)
        throw InputError(source.at(zero), "a DOT file cannot have a zero byte");
    Notes own{DotFeed(source)};
    notes = &own;
    const Graph read = nextGraph(source);
    const Location start = source.at(std::size_t{0});
    if (!read || agisdirected(read.get()) == 0)
        throw InputError(start, "a transition system starts with `digraph`");
    DotGraph graph = withPlaces(source);
    const std::size_t end = own.feed.given();
    if (nextGraph(source)) throw InputError(source.at(end), "a file can have only one graph");
    return graph;
}

}  // namespace fsmv::transition_systems
