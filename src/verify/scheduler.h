// Keeps the cores busy with the strategies' runs, and enters what follows from them in the ledger.
#pragma once

#include <map>

#include "runtime/work_shares.h"
#include "verify/active_run.h"

namespace fsmv {

/// What the job that was heard of last is doing.
struct Activity {
    /// Absent for a job that checks no specification.
    std::optional<std::size_t> spec{};
    /// As in `may run`; empty before the first.
    std::string job{};
    Stage stage{};
};

struct Observer {
    std::function<void(const PlanStep&)> onStep = [](const PlanStep&) {};
    /// Called before an inspection, when only that is missing.
    std::function<void(const Results&)> onVerdicts = [](const Results&) {};
    /// Called often while jobs run.
    std::function<void(const Results&, const Activity&)> onProgress = [](const Results&, const Activity&) {};
};

/// A strategy among others that take turns on the cores.
struct Contender {
    Strategy* strategy;
    Engine* engine;
    /// A strategy that leads has weight 1, and a helper less.
    Share share{};
    /// It joins in only once the others have done this much work, or have given up.
    std::size_t delay = 0;
    /// It might never end. So once the others have given up, it goes on only while it decides enough.
    bool mustEarn = false;

    [[nodiscard]] bool leads() const { return share.weight >= 1; }
};

/// After a failure of an engine it stops all jobs, and starts no more.
class Scheduler {
public:
    Scheduler(Ledger& ledger, JobRunner& runner, Observer observer);
    ~Scheduler() { runner_.onTick = {}; }
    Scheduler(const Scheduler&) = delete;
    Scheduler& operator=(const Scheduler&) = delete;

    /// Returns when no strategy has more runs, and no job is left.
    void drive(const std::vector<Contender>& contenders);
    void drive(Strategy& strategy, Engine& engine) { drive({{&strategy, &engine}}); }

    /// For a job that runs beside those of the strategies.
    JobRunner::Id submit(Engine& engine, Job job, Listener listener);
    /// Enters a finished run in the plan.
    void log(PlanStep step) {
        observer_.onStep(step);
        ledger_.log(std::move(step));
    }
    void noteActivity(Activity activity) { activity_ = std::move(activity); }
    /// Returns when no job is left.
    void wait();

    [[nodiscard]] std::size_t cores() const { return runner_.limits().jobs; }
    [[nodiscard]] bool canPause() const { return runner_.canPause(); }
    /// Why no more jobs run; empty while they do.
    [[nodiscard]] const std::string& stopReason() const { return runner_.stopReason(); }

private:
    /// A contender's runs that wait for a core.
    struct Lane : Contender {
        std::deque<Run> ready{};
        std::deque<JobRunner::Id> paused{};
        std::size_t launched = 0;  ///< and not yet ended
        bool hasBegun = false;
    };
    struct Launched {
        ActiveRun active;
        std::size_t lane;
        JobRunner::Id id = 0;
        std::size_t turnStart = 0;
        bool startsAgain = false;
    };

    void fillCores();
    [[nodiscard]] double passOf(JobRunner::Id id) const;
    /// One that has not been launched.
    bool hasReadyRun(std::size_t lane);
    bool hasRun(std::size_t lane);
    bool wantsCore(std::size_t lane);
    bool speculate(std::size_t lane);
    void giveCore(std::size_t lane);
    /// The most deserving first.
    [[nodiscard]] std::vector<std::size_t> busyLanes() const;
    [[nodiscard]] bool mustWait(std::size_t lane) const;
    [[nodiscard]] bool hasGivenUp(std::size_t lane) const;

    void launch(std::size_t lane, Run run);
    void takeWork(Launched& launched, std::size_t work);
    void endTurns();
    bool isTurnOver(const Launched& launched);
    void endTurn(Launched& launched);
    void startAgain(Launched& launched);

    void takeOutcome(Launched& launched, std::size_t question, const Outcome& outcome);
    void takeTrace(Launched& launched, std::size_t question, const Trace& trace);
    void takeEnd(Launched& launched, const JobEnd& end);
    void conclude(Launched& launched, const Observation& seen);
    void reward(std::size_t lane, std::size_t spec, const Conclusion& decided);
    void stopOnFailure();

    Ledger& ledger_;
    JobRunner& runner_;
    Observer observer_;
    // These two are set during `drive`.
    std::vector<Lane> lanes_;
    WorkShares shares_;
    std::map<JobRunner::Id, std::shared_ptr<Launched>> launched_;
    Activity activity_;
};

}  // namespace fsmv
