// What an engine is asked, and what it answers.
#pragma once

#include <optional>

#include "model/model.h"

namespace fsmv {

enum class Task : std::uint8_t {
    Check,     ///< answer each specification
    Validate,  ///< look for a failing case, a division by zero or a value out of range
    Audit,     ///< look for what makes answers vacuous
};

/// How the built-in engine divides its time between searching forward from the initial states, which
/// lets it ignore unreachable ones, and working backward from the specification.
enum class Bias : std::uint8_t { Balanced, Forward, Backward };

struct Job {
    Task task = Task::Check;
    /// A variable with `Role::Feature` is frozen, and the answers are given for each of its values.
    Model model{};
    bool wantsTraces = false;
    /// Traces must show every variable, so none may be dropped as irrelevant.
    bool keepsVariables = false;
    Bias bias = Bias::Balanced;
    bool lastSpecFirst = false;
    /// Give up after making this many BDD nodes; 0 for never.
    std::size_t budget = 0;
    std::size_t memoryBytes = 0;
};

struct Answer {
    enum class Verdict : std::uint8_t { Holds, Fails, Unknown };

    Verdict verdict = Verdict::Unknown;
    /// The configurations that fail, from an engine that can tell. The others hold, unless `isPartial`.
    Expr failing{};
    bool isPartial = false;
    std::string reason{};  ///< for `Unknown`
};

struct Trace {
    Exprs variables{};
    /// A value for each variable. An input has the value that it takes on the step out of that state.
    std::vector<Exprs> states{};
    /// The state that the last one steps to.
    std::optional<std::size_t> loopStart{};
    /// Where a path cannot show more: a formula that is false in the last state.
    Expr falseAtEnd{};
};

/// Conditions on features.
struct Findings {
    Expr withoutInitialState{};
    Expr withoutFairPath{};
    Expr withDeadEnd{};
    Exprs idleFeatures{};
};

}  // namespace fsmv
