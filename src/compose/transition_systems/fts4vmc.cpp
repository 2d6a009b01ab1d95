// The DOT files of FTS4VMC. Graphviz's reader keeps no places, and Boost's refuses a `#` in mid-line.
#include <boost/algorithm/string/predicate.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compose/transition_systems/guards.h"
#include "compose/transition_systems/transition_system.h"

namespace fsmv {
namespace {

using transition_systems::Tokens;

/// What DOT calls an ID.
struct Word {
    std::string text;
    Location where;
    bool isVerbatim = true;

    [[nodiscard]] transition_systems::Passage passage() const { return {text, where, isVerbatim}; }
};

using Attributes = std::map<std::string, Word>;
using States = std::vector<std::size_t>;

std::string unescaped(std::string_view quoted) {
    std::string text;
    for (std::size_t i = 0; i < quoted.size(); ++i) {
        const bool isEscape = quoted[i] == '\\' && i + 1 < quoted.size() && isAnyOf(quoted[i + 1], '"', '\n');
        if (isEscape && quoted[++i] == '\n') continue;
        text += quoted[i];
    }
    return text;
}

class DotReader {
public:
    explicit DotReader(const Source& source)
        : tokens_({source.text, source.at(std::size_t{0})}, Tokens::Language::Dot) {}

    TransitionSystem read() {
        system_.where = tokens_.peek().where;
        acceptKeyword("strict");
        if (!acceptKeyword("digraph")) throw tokens_.unexpected("`digraph`");
        body({});
        if (!tokens_.atEnd()) throw tokens_.unexpected("the end of the file");
        if (std::ranges::none_of(system_.states, &TransitionSystem::State::isInitial))
            throw InputError(system_.where, "no state is initial", "mark one, as in `s0 [initial=True]`");
        return std::move(system_);
    }

private:
    bool acceptKeyword(std::string_view keyword) {
        return boost::iequals(tokens_.peek().text, keyword) && tokens_.accept(tokens_.peek().text);
    }

    [[nodiscard]] bool atWord() const {
        return isAnyOf(tokens_.peek().sort, Tokens::Sort::Name, Tokens::Sort::Quoted);
    }

    Word word(std::string_view expected) {
        if (!atWord()) throw tokens_.unexpected(expected);
        const Tokens::Token& token = tokens_.take();
        if (token.sort == Tokens::Sort::Name) return {std::string(token.text), token.where};
        const auto inside = [](std::string_view quoted) { return quoted.substr(1, quoted.size() - 2); };
        std::string text = unescaped(inside(token.text));
        while (tokens_.accept("+")) {
            if (tokens_.peek().sort != Tokens::Sort::Quoted) throw tokens_.unexpected("a text in quotes");
            text += unescaped(inside(tokens_.take().text));
        }
        const bool isVerbatim = text == inside(token.text);
        return {std::move(text), transition_systems::Passage{token.text, token.where}.at(1), isVerbatim};
    }

    Attributes attributes() {
        Attributes found;
        while (tokens_.accept("[")) {
            while (!tokens_.accept("]")) {
                const Word name = word("an attribute or `]`");
                tokens_.expect("=");
                found.insert_or_assign(name.text, word("a value"));
                if (!tokens_.accept(",")) tokens_.accept(";");
            }
        }
        return found;
    }

    /// Of a graph or a subgraph, from its optional name. Returns the states that it mentions.
    States body(Attributes edgeDefaults) {
        if (atWord()) word("a name");
        tokens_.expect("{");
        tokens_.descend();
        States mentioned;
        while (!tokens_.accept("}")) {
            if (!tokens_.accept(";")) statement(edgeDefaults, mentioned);
        }
        tokens_.ascend();
        std::ranges::sort(mentioned);
        mentioned.erase(std::unique(mentioned.begin(), mentioned.end()), mentioned.end());
        return mentioned;
    }

    void statement(Attributes& edgeDefaults, States& mentioned) {
        if (acceptKeyword("graph")) {
            for (const auto& [name, value] : attributes()) setGraphAttribute(name, value);
        } else if (acceptKeyword("node")) {
            attributes();
        } else if (acceptKeyword("edge")) {
            edgeDefaults = withDefaults(attributes(), edgeDefaults);
        } else if (const Location where = tokens_.peek().where; acceptSubgraph()) {
            nodeOrEdges(body(edgeDefaults), where, edgeDefaults, mentioned);
        } else if (const Word name = word("a state, an attribute or `}`"); tokens_.accept("=")) {
            setGraphAttribute(name.text, word("a value"));
        } else if (name.text == "FeatureModel" && tokens_.peek().text != "->") {
            attributes();
        } else {
            nodeOrEdges({state(name)}, where, edgeDefaults, mentioned);
        }
    }

    static Attributes withDefaults(Attributes own, const Attributes& defaults) {
        own.insert(defaults.begin(), defaults.end());
        return own;
    }

    bool acceptSubgraph() { return acceptKeyword("subgraph") || tokens_.peek().text == "{"; }

    std::size_t state(const Word& name) {
        while (tokens_.accept(":")) word("a port");
        return system_.stateNamed(name.text, name.where);
    }

    void setGraphAttribute(const std::string& name, const Word& value) {
        if (name != "FM") return;
        if (system_.featureModel) throw InputError(value.where, "FM is given twice");
        system_.featureModel = transition_systems::readFts4vmcGuard(value.passage());
    }

    void nodeOrEdges(States first, Location where, const Attributes& edgeDefaults, States& mentioned) {
        std::vector<States> ends{std::move(first)};
        while (tokens_.accept("->"))
            ends.push_back(acceptSubgraph() ? body(edgeDefaults) : States{state(word("a state"))});
        if (tokens_.peek().text == "--") throw tokens_.unexpected("`->`", "a transition has a direction");
        for (const States& end : ends) mentioned.insert(mentioned.end(), end.begin(), end.end());
        const Attributes own = attributes();
        if (ends.size() == 1) return markInitial(ends.front(), own);
        TransitionSystem::Transition transition = labelled(withDefaults(own, edgeDefaults), where);
        for (std::size_t hop = 0; hop + 1 < ends.size(); ++hop) {
            for (const std::size_t source : ends[hop]) {
                for (const std::size_t target : ends[hop + 1]) {
                    std::tie(transition.source, transition.target) = std::pair(source, target);
                    system_.transitions.push_back(transition);
                }
            }
        }
    }

    void markInitial(const States& states, const Attributes& given) {
        const auto initial = given.find("initial");
        if (initial == given.end()) return;
        const Word& value = initial->second;
        const bool isInitial = boost::iequals(value.text, "true");
        if (!isInitial && !boost::iequals(value.text, "false"))
            throw InputError(value.where, "`initial` is either True or False");
        for (const std::size_t each : states) system_.states[each].isInitial = isInitial;
    }

    static TransitionSystem::Transition labelled(const Attributes& given, Location where) {
        const auto found = given.find("label");
        if (found == given.end()) return {0, 0, "", written(Op::True, {}, where), where};
        const Word& label = found->second;
        const std::size_t bar = label.text.find('|');
        if (bar == std::string::npos) {
            throw InputError(label.where,
                             "this label has no `|` between its action and its feature expression",
                             "for a transition that every variant has, write \"action | True\"");
        }
        const std::string action = boost::trim_copy(label.text.substr(0, bar));
        return {0, 0, action == "-" ? "" : action,
                transition_systems::readFts4vmcGuard(label.passage().from(bar + 1)), where};
    }

    Tokens tokens_;
    TransitionSystem system_;
};

}  // namespace

TransitionSystem readFts4vmc(const Source& source) {
    return DotReader(source).read();
}

}  // namespace fsmv
