// A featured transition system, whatever its format.
#pragma once

#include "syntax/module.h"

namespace fsmv {

struct TransitionSystem {
    struct State {
        std::string name;
        Location where;
        bool isInitial = false;
        /// The value of the variable `state` here, as written; set by `addTransitionSystem`.
        Expr constant{};
    };

    struct Transition {
        std::size_t source;
        std::size_t target;
        /// Empty for a silent step.
        std::string action;
        /// As written, with an `Op::Name` for each feature.
        Expr guard;
        Location where;
    };

    Location where = Location::Nowhere;
    std::vector<State> states{};
    std::vector<Transition> transitions{};
    /// The valid variants, in the form of a guard; null for all.
    Expr featureModel{};
    /// The format's own name for the action of a silent step, if the file uses it.
    std::string silentAction{};
    std::vector<Remark> warnings{};
    std::unordered_map<std::string, std::size_t> statesByName{};

    /// A state exists from its first mention.
    std::size_t stateNamed(const std::string& name, Location mention) {
        const auto [entry, isNew] = statesByName.emplace(name, states.size());
        if (isNew) states.push_back({name, mention});
        return entry->second;
    }
};

[[nodiscard]] TransitionSystem readFts4vmc(const Source& source);
[[nodiscard]] TransitionSystem readVibes(const Source& source);

/// Gives `main` the variables `state` and `action` and the definition `stuck`, and the program each feature
/// that it lacks.
void addTransitionSystem(Program& program, TransitionSystem& system);

}  // namespace fsmv
