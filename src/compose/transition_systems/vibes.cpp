// The XML files of VIBeS.
#include <boost/algorithm/string/trim.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compose/transition_systems/passage.h"
#include "compose/transition_systems/transition_system.h"
#include "syntax/diagnostic.h"
#include "syntax/xml.h"

namespace fsmv {
namespace {

/// Without the prefix of its namespace.
std::string_view localName(pugi::xml_node element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
}

class VibesReader {
public:
    explicit VibesReader(const Source& source) : source_(source) {}

    TransitionSystem read() {
        const pugi::xml_document document = parsedXml(source_);
        const pugi::xml_node root = document.document_element();
        system_.where = placeOf(root, source_);
        for (const pugi::xml_node part : childrenOf(root, {"start", "states", "state"})) {
            if (localName(part) == "start") readStart(part);
            if (localName(part) == "state") readState(part);
            if (localName(part) != "states") continue;
            for (const pugi::xml_node state : childrenOf(part, {"state"})) readState(state);
        }
        if (std::ranges::none_of(system_.states, &TransitionSystem::State::isInitial))
            throw InputError(system_.where, "no state is initial", "name one, as in <start>s0</start>");
        warnOfUndeclaredStates();
        return std::move(system_);
    }

private:
    /// Refuses any other element, since a misspelt one would take behaviour away in silence.
    [[nodiscard]] std::vector<pugi::xml_node> childrenOf(pugi::xml_node parent,
                                                         const std::vector<std::string>& names) const {
        std::vector<pugi::xml_node> children;
        for (const pugi::xml_node child : parent) {
            if (child.type() != pugi::node_element) continue;
            if (std::ranges::count(names, localName(child)) == 0) {
                throw InputError(placeOf(child, source_),
                                 fmt::format("<{}> cannot have a <{}>", localName(parent), localName(child)),
                                 suggestName(localName(child), names));
            }
            children.push_back(child);
        }
        return children;
    }

    std::size_t stateIn(pugi::xml_node element, const char* attribute) {
        const std::string name = boost::trim_copy(std::string(element.attribute(attribute).value()));
        const Location where = placeOf(element, source_);
        if (name.empty())
            throw InputError(where, fmt::format("this <{}> has no `{}`", localName(element), attribute));
        return system_.stateNamed(name, where);
    }

    /// VIBeS makes a state of any name, so a misspelt one becomes a dead end.
    void warnOfUndeclaredStates() {
        constexpr std::size_t mostWarnings = 10;
        const std::vector<std::string> names(declared_.begin(), declared_.end());
        for (const TransitionSystem::State& state : system_.states) {
            if (declared_.contains(state.name) || system_.warnings.size() == mostWarnings) continue;
            const std::string hint = suggestName(state.name, names);
            system_.warnings.push_back(
                remarkAt(state.where, Concern::UndeclaredState,
                         fmt::format("no <state> declares `{}`, so it has no transitions{}{}", state.name,
                                     hint.empty() ? "" : "; ", hint),
                         state.name));
        }
    }

    std::string actionOf(pugi::xml_node transition) {
        std::string action = boost::trim_copy(std::string(transition.attribute("action").value()));
        if (action != "epsilon") return action;
        system_.silentAction = action;
        return {};
    }

    void readStart(pugi::xml_node start) {
        const std::string name = boost::trim_copy(std::string(start.text().get()));
        if (name.empty()) throw InputError(placeOf(start, source_), "this <start> names no state");
        system_.states[system_.stateNamed(name, placeOf(start, source_))].isInitial = true;
    }

    void readState(pugi::xml_node state) {
        const std::size_t source = stateIn(state, "id");
        declared_.insert(system_.states[source].name);
        system_.states[source].where = placeOf(state, source_);
        for (const pugi::xml_node transition : childrenOf(state, {"transition"})) {
            const Location where = placeOf(transition, source_);
            refuseMisspelling(transition);
            const std::string guard =
                boost::trim_copy(std::string(transition.attribute("fexpression").value()));
            system_.transitions.push_back({source, stateIn(transition, "target"), actionOf(transition),
                                           guard.empty()
                                               ? written(Op::True, {}, where)
                                               : transition_systems::readVibesGuard({guard, where, false}),
                                           where});
        }
    }

    /// Other attributes, such as the probabilities of a usage model, do no harm.
    void refuseMisspelling(pugi::xml_node transition) const {
        static const std::vector<std::string> known{"target", "action", "fexpression"};
        for (const pugi::xml_attribute attribute : transition.attributes()) {
            if (std::ranges::count(known, attribute.name()) > 0) continue;
            if (const std::string hint = suggestName(attribute.name(), known); !hint.empty())
                throw InputError(placeOf(transition, source_),
                                 fmt::format("a <transition> has no `{}`", attribute.name()), hint);
        }
    }

    const Source& source_;
    TransitionSystem system_;
    std::set<std::string> declared_;
};

}  // namespace

TransitionSystem readVibes(const Source& source) {
    return VibesReader(source).read();
}

}  // namespace fsmv
