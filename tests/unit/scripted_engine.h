// An engine and its runner in one, without processes. A script says how long each answer takes, and time is
// work.
#pragma once

#include <algorithm>
#include <map>

#include "engine/engine.h"

namespace fsmv {

struct Reply {
    static constexpr std::size_t never = SIZE_MAX / 4;

    std::size_t work;
    /// Absent for a crash.
    std::optional<Outcome> outcome;
};

class ScriptedEngine : public Engine, public JobRunner {
public:
    /// It is given a job, and the position of a specification in it.
    using Script = std::function<Reply(const Job&, std::size_t)>;
    static constexpr std::size_t workPerTick = 100'000;

    ScriptedEngine(RunLimits limits, Script script)
        : JobRunner(std::move(limits)), script_(std::move(script)) {}

    Id submit(Job job, Listener listener) override {
        jobs_.emplace(nextId_, Running{std::move(job), std::move(listener)});
        return nextId_++;
    }
    [[nodiscard]] std::string_view name() const override { return "the script"; }
    [[nodiscard]] Capabilities capabilities() const override {
        return {.givesSets = true, .explainsTraces = true};
    }
    [[nodiscard]] std::string objectionTo(const Spec& /*spec*/, const Model& /*model*/) const override {
        return {};
    }

    Id submit(ProcessRequest /*request*/) override { throw std::logic_error("a script starts no process"); }
    void cancel(Id id) override {
        if (jobs_.contains(id)) jobs_.at(id).isCancelled = true;
    }
    void pause(Id id) override {
        jobs_.at(id).isPaused = true;
        ++pauses;
    }
    void resume(Id id) override { jobs_.at(id).isPaused = false; }
    void stop(const std::string& reason) override { stopReason_ = reason; }
    void abandon() override { jobs_.clear(); }
    [[nodiscard]] bool hasRoom() const override {
        return stopReason_.empty() && busy().size() < limits().jobs;
    }
    [[nodiscard]] const std::string& stopReason() const override { return stopReason_; }

    void run() override {
        constexpr std::size_t mostTicks = 1'000'000;
        while (!jobs_.empty()) {
            const auto ended = std::ranges::find_if(
                jobs_, [this](const auto& job) { return job.second.isCancelled || !stopReason_.empty(); });
            if (ended != jobs_.end()) {
                end(ended->first, {JobEnd::Cause::Limit, stopReason_});
                continue;
            }
            std::vector<Id> working = busy();
            if (working.empty() || ++ticks > mostTicks) throw std::logic_error("the jobs never end");
            working.resize(std::min(working.size(), limits().jobs));
            for (const Id id : working) advance(id);
        }
    }

    std::size_t ticks = 0;
    std::size_t pauses = 0;

private:
    struct Running {
        Job job;
        Listener listener;
        std::size_t spec = 0;
        std::size_t work = 0;
        std::size_t workBeforeSpec = 0;
        bool isPaused = false;
        bool isCancelled = false;
    };

    [[nodiscard]] std::vector<Id> busy() const {
        std::vector<Id> ids;
        for (const auto& [id, running] : jobs_) {
            if (!running.isPaused) ids.push_back(id);
        }
        return ids;
    }

    void advance(Id id) {
        Running& running = jobs_.at(id);
        if (running.isCancelled) return;
        if (running.spec == running.job.model.specs.size()) return end(id, {});
        if (running.work > running.job.budget.value_or(SIZE_MAX))
            return end(id, {JobEnd::Cause::Limit, "out of budget"});
        if (running.work == running.workBeforeSpec) running.listener.onStart(running.spec);
        running.listener.onWork(running.work += workPerTick);
        const Reply reply = script_(running.job, running.spec);
        if (running.work < running.workBeforeSpec + reply.work) return;
        if (!reply.outcome) return end(id, {JobEnd::Cause::Failed, "it crashed"});
        running.workBeforeSpec = running.work;
        running.listener.onOutcome(running.spec++, *reply.outcome);
    }

    void end(Id id, const JobEnd& how) { jobs_.extract(id).mapped().listener.onEnd(how); }

    Script script_;
    std::map<Id, Running> jobs_;
    std::string stopReason_;
    Id nextId_ = 0;
};

}  // namespace fsmv
