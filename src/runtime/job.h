// What an engine is asked, and what it answers.
#pragma once

#include <optional>
#include <variant>

#include "model/delay.h"
#include "model/passes/suspects.h"
#include "runtime/tactics.h"

namespace fsmv {

/// Answer each specification.
struct CheckTask {
    bool wantsTraces = false;
    /// Traces must show every variable, so none may be dropped as irrelevant.
    bool keepsVariables = false;
    Tactic tactic = Tactic::Balanced;
    /// Traces are for a report, and so should have their continuations.
    bool continuesTraces = false;
};

/// Look for a failing case, a division by zero or a value out of range. The job's model has the suspects.
struct ValidateTask {
    /// A condition on features. A fault there is an error.
    Expr selected;
    std::vector<Circumstances> circumstances;
};

/// Look for what makes answers vacuous.
struct AuditTask {
    /// With `DeadEnds`, some verdict could rest on them, so the search for them deserves the whole budget.
    enum class Goal : std::uint8_t { OnlyVacuity, Warnings, DeadEnds };

    /// A condition on features, from which the examples are taken.
    Expr selected;
    Goal goal;

    /// For dead ends and idle features too.
    [[nodiscard]] bool isThorough() const { return goal != Goal::OnlyVacuity; }
};

/// Answer each specification, which is an invariant, and count the reachable states.
struct InspectTask {};

/// Give a random path, as the trace of specification 0. It is shorter if it meets a dead end.
struct SimulateTask {
    std::size_t steps;
    std::uint64_t seed;
};

/// Give a `Measurement` for each specification, which is a COMPUTE.
struct ComputeTask {
    bool wantsPaths = false;
};

using Task = std::variant<CheckTask, ValidateTask, AuditTask, InspectTask, SimulateTask, ComputeTask>;

struct Job {
    Task task{};
    /// A variable with `Role::Feature` is frozen, and the answers are given for each of its values.
    Model model{};
    /// Give up after this much work, in the units of tuning.def.
    std::optional<std::size_t> budget{};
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
    /// The engine has tried to change no variable needlessly.
    bool isQuiet = false;
    /// At most one: a path from the last state that satisfies `oneWayToFail(falseAtEnd)`.
    std::vector<Trace> continuation{};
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

/// Each `Expr` is a condition on features, or null if the
/// engine did not get so far.
struct AuditFindings {
    Expr withoutInitialState{};
    /// With an initial state, but no infinite path from one that meets FAIRNESS, which is all that CTL asks.
    Expr withoutJustPath{};
    /// The same with COMPASSION too.
    Expr withoutFairPath{};
    Expr withDeadEnd{};
    Exprs idleFeatures{};
    std::optional<Conflict> atStart{};
    std::optional<Conflict> atDeadEnd{};
};

struct FaultFindings {
    /// Where each assignment, and then each constraint, has a fault.
    Exprs faulty{};
    /// For each of those, TRUE if it also has one in a state that its circumstances rule out.
    Exprs faultyElsewhere{};
};

/// The number of states that a variant reaches. A state has only the variables that are present.
struct StateCount {
    /// Conditions on features, the lowest bit first. Empty if the states were not counted.
    Exprs bits{};
};

struct Measurement {
    struct Part {
        Delay value{};
        /// A condition on features.
        Expr configurations{};
    };
    std::size_t spec = 0;
    /// In ascending order. They divide all configurations.
    std::vector<Part> parts{};
    /// It attains the highest value that a path can; empty if there is none, or the engine gives none.
    Trace path{};
    /// The position in it from which the steps count.
    std::size_t start = 0;
};

/// What an engine found out, beside verdicts.
using Findings = std::variant<AuditFindings, FaultFindings, StateCount, Measurement>;

}  // namespace fsmv
