// One interface for all engines.
#pragma once

#include "runtime/job_runner.h"
#include "runtime/listener.h"

namespace fsmv {

/// What an engine can answer. Strategies ask this, and never which engine they have.
struct Capabilities {
    /// `Refuted` says in which configurations, and not just that there is one.
    bool givesSets = false;
    /// A trace names the subformula that a path cannot show, and is empty only if it would be too long.
    bool explainsTraces = false;
    /// How many ways of working it has that are worth a race.
    std::size_t rivals = 1;
    /// The specifications of a job share one order of the variables, and what is found out about the model.
    bool sharesWorkInJob = false;
};

class Engine {
public:
    Engine() = default;
    virtual ~Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    virtual JobRunner::Id submit(Job job, Listener listener) = 0;

    /// For messages.
    [[nodiscard]] virtual std::string_view name() const = 0;
    [[nodiscard]] virtual Capabilities capabilities() const = 0;
    /// Why this engine cannot check a specification of `model`; empty if it can.
    [[nodiscard]] virtual std::string objectionTo(const Spec& spec, const Model& model) const = 0;
    /// Whether it is likely to beat other engines on this model.
    [[nodiscard]] virtual bool isFavouredFor(const Model& /*model*/) const { return false; }
    /// The engines in it that are worth running side by side. The first takes all that this one does.
    [[nodiscard]] virtual std::vector<Engine*> halves() { return {this}; }
};

/// The end of a job whose process did not exit normally, naming `engine`.
[[nodiscard]] JobEnd abnormalEnd(std::string_view engine, const ProcessEnd& end);

}  // namespace fsmv
