// One interface for both engines.
#pragma once

#include <stdexcept>

#include "engine/job.h"
#include "engine/job_runner.h"

namespace fsmv {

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

/// Specifications are given by their position in the job's model. A trace follows its answer, and is
/// empty if the engine has none to give. A `Validate` job reports a fault by throwing an `InputError`.
struct Listener {
    std::function<void(std::size_t)> onStart = [](std::size_t) {};
    std::function<void(std::size_t, const Answer&)> onAnswer = [](std::size_t, const Answer&) {};
    std::function<void(std::size_t, const Trace&)> onTrace = [](std::size_t, const Trace&) {};
    std::function<void(const Findings&)> onFindings = [](const Findings&) {};
    std::function<void(const JobEnd&)> onEnd = [](const JobEnd&) {};
};

class Engine {
public:
    Engine() = default;
    virtual ~Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    virtual JobRunner::Id submit(Job job, Listener listener) = 0;

    /// Whether an answer says which configurations fail, and not just that one does.
    [[nodiscard]] virtual bool givesSets() const = 0;
    /// Why this engine cannot check a specification of `model`; empty if it can.
    [[nodiscard]] virtual std::string objectionTo(const Spec& spec, const Model& model) const = 0;
};

/// The end of a job whose process did not exit normally, naming `engine`.
[[nodiscard]] JobEnd abnormalEnd(std::string_view engine, const ProcessEnd& end);

}  // namespace fsmv
