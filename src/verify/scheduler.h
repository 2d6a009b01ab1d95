// Keeps the cores busy with a strategy's runs, and enters what follows from them in the ledger.
#pragma once

#include <map>

#include "verify/active_run.h"

namespace fsmv {

struct Observer {
    std::function<void(const PlanStep&)> onStep = [](const PlanStep&) {};
    /// Called often while jobs run, with the specification that was started last.
    std::function<void(const Results&, std::size_t)> onProgress = [](const Results&, std::size_t) {};
};

/// After a failure of an engine it stops all jobs, and starts no more.
class Scheduler {
public:
    Scheduler(Ledger& ledger, JobRunner& runner, Observer observer);
    ~Scheduler() { runner_.onTick({}); }
    Scheduler(const Scheduler&) = delete;
    Scheduler& operator=(const Scheduler&) = delete;

    /// Returns when the strategy has no more runs, and no job is left.
    void drive(Strategy& strategy, Engine& engine);

    /// For a job that runs beside those of the strategies.
    JobRunner::Id submit(Engine& engine, Job job, Listener listener);
    /// Returns when no job is left.
    void wait();

    [[nodiscard]] std::size_t cores() const { return runner_.limits().jobs; }
    /// Why no more jobs run; empty while they do.
    [[nodiscard]] const std::string& stopReason() const { return runner_.stopReason(); }

private:
    void fillCores();
    void launch(Run run);
    void takeOutcome(ActiveRun& active, std::size_t question, const Outcome& outcome);
    void takeTrace(ActiveRun& active, std::size_t question, const Trace& trace);
    void takeEnd(ActiveRun& active, const JobEnd& end);
    void conclude(ActiveRun& active, const Observation& seen);
    void stopOnFailure();

    Ledger& ledger_;
    JobRunner& runner_;
    Observer observer_;
    // These two are set during `drive`.
    Strategy* strategy_ = nullptr;
    Engine* engine_ = nullptr;
    std::map<JobRunner::Id, std::shared_ptr<ActiveRun>> active_;
    std::size_t currentSpec_ = 0;
};

}  // namespace fsmv
