// One interface for both engines.
#pragma once

#include "runtime/job_runner.h"
#include "runtime/listener.h"

namespace fsmv {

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
