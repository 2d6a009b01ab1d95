// How the answers of a job come back.
#pragma once

#include <stdexcept>
#include <string>
#include <variant>

#include "runtime/job.h"
#include "runtime/stage.h"
#include "variants/diagram.h"

namespace fsmv {

/// It is true in every configuration.
struct Proved {};

/// It is false in some configuration.
struct Refuted {
    /// Which. Absent from an engine that cannot tell.
    std::optional<FlatDiagram> configurations{};
    /// The search goes on. Otherwise it is true in all that `configurations` leaves out.
    bool mayBeMore = false;
};

struct Undecided {
    std::string reason;
};

using Outcome = std::variant<Proved, Refuted, Undecided>;

class EngineFailure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct JobEnd {
    enum class Cause : std::uint8_t {
        Finished,
        Limit,   ///< of time, memory or work, or an interruption: what is unanswered stays unknown
        Failed,  ///< the engine broke
    };

    Cause cause = Cause::Finished;
    std::string detail{};
};

/// Specifications are given by their position in the job's model. A trace follows its outcome, and is
/// empty if the engine has none to give. A `ValidateTask` reports a fault by throwing an `InputError`.
struct Listener {
    std::function<void(std::size_t)> onStart = [](std::size_t) {};
    std::function<void(std::size_t, const Outcome&)> onOutcome = [](std::size_t, const Outcome&) {};
    std::function<void(std::size_t, const Trace&)> onTrace = [](std::size_t, const Trace&) {};
    std::function<void(const Findings&)> onFindings = [](const Findings&) {};
    /// All the work so far, from an engine that counts it: before each outcome, and often in between.
    std::function<void(std::size_t)> onWork = [](std::size_t) {};
    std::function<void(const Stage&)> onStage = [](const Stage&) {};
    std::function<void(const JobEnd&)> onEnd = [](const JobEnd&) {};
};

}  // namespace fsmv
