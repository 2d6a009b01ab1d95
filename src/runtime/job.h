// What an engine is asked, and what it answers.
#pragma once

#include <optional>

#include "model/passes/suspects.h"

namespace fsmv {

enum class Task : std::uint8_t {
    Check,     ///< answer each specification
    Validate,  ///< look for a failing case, a division by zero or a value out of range
    Audit,     ///< look for what makes answers vacuous, for dead ends and for idle features
    Vacuity,   ///< look only for what makes answers vacuous
    Inspect,   ///< answer each specification, which is an invariant, and count the reachable states
    Simulate,  ///< give a random path, as the trace of specification 0
};

struct Job {
    Task task = Task::Check;
    /// A variable with `Role::Feature` is frozen, and the answers are given for each of its values.
    Model model{};
    bool wantsTraces = false;
    /// Traces must show every variable, so none may be dropped as irrelevant.
    bool keepsVariables = false;
    /// Jobs that race on the same questions are numbered, and the engine lets each work in another way.
    std::optional<std::size_t> rival{};
    /// Give up after this much work, in the units of tuning.h.
    std::optional<std::size_t> budget{};
    /// For `Audit`: some verdict could rest on dead ends, so the search for them deserves the whole budget.
    bool asksForDeadEnds = false;
    /// A condition on features. `Validate` refuses a fault there, and `Audit` takes its examples from there.
    Expr selected{};
    /// For `Validate`, whose model has the suspects.
    std::vector<Circumstances> circumstances{};
    /// For `Simulate`. The path is shorter if it meets a dead end.
    std::size_t steps = 0;
    std::uint64_t seed = 0;
};

struct Trace {
    Exprs variables{};
    /// A value for each variable. An input has the value that it takes on the step out of that state.
    std::vector<Exprs> states{};
    /// The state that the last one steps to.
    std::optional<std::size_t> loopStart{};
    /// Where a path cannot show more: a formula that is false in the last state.
    Expr falseAtEnd{};
    /// The engine claims that the path alone proves the violation.
    bool isProof = false;
};

/// Assignments and constraints that cannot all be met.
struct Conflict {
    struct Part {
        std::string label;  ///< `TRANS`, or `next(x)`
        Location where = Location::Nowhere;
        Exprs features{};  ///< those of the variant that bear on it here
    };

    /// Of the variant that shows it, the features that are on, and an equation for each parameter.
    Exprs variant{};
    /// The way to the state that has no step; empty where there is no initial state.
    Trace path{};
    std::vector<Part> parts{};
};

/// What an engine found out about the model itself. Each `Expr` is a condition on features, or null if the
/// engine did not get so far.
struct Findings {
    Expr withoutInitialState{};
    /// With an initial state, but no infinite path from one that meets FAIRNESS, which is all that CTL asks.
    Expr withoutJustPath{};
    /// The same with COMPASSION too.
    Expr withoutFairPath{};
    Expr withDeadEnd{};
    Exprs idleFeatures{};
    std::optional<Conflict> atStart{};
    std::optional<Conflict> atDeadEnd{};
    /// From `Validate`: where each assignment, and then each constraint, has a fault.
    Exprs faulty{};
    /// For each of those, TRUE if it also has one in a state that its circumstances rule out.
    Exprs faultyElsewhere{};
    /// From `Inspect`: the bits of the number of states that a variant reaches, lowest first. A state has
    /// only the variables that are present. Empty if they were not counted.
    Exprs stateCount{};
};

/// `later`, with what only an earlier try had found.
[[nodiscard]] Findings completed(Findings later, const Findings& earlier);

}  // namespace fsmv
