#include "verify/scheduler.h"

#include <utility>

namespace fsmv {

Scheduler::Scheduler(Ledger& ledger, JobRunner& runner, Observer observer)
    : ledger_(ledger), runner_(runner), observer_(std::move(observer)) {
    runner_.onTick([this] { observer_.onProgress(ledger_.results(), currentSpec_); });
}

void Scheduler::drive(Strategy& strategy, Engine& engine) {
    strategy_ = &strategy;
    engine_ = &engine;
    fillCores();
    wait();
    FSMV_ASSERT(active_.empty());
    strategy_ = nullptr;
    engine_ = nullptr;
}

void Scheduler::wait() {
    stopOnFailure();
    runner_.run();
}

void Scheduler::fillCores() {
    stopOnFailure();
    while (strategy_ != nullptr && runner_.hasRoom()) {
        std::optional<Run> run = strategy_->next();
        if (!run) return;
        if (strategy_->needs(*run)) {
            launch(std::move(*run));
        } else {
            strategy_->ended(*run);
        }
    }
}

JobRunner::Id Scheduler::submit(Engine& engine, Job job, Listener listener) {
    listener.onEnd = [this, onEnd = std::move(listener.onEnd)](const JobEnd& end) {
        onEnd(end);
        fillCores();
    };
    return engine.submit(std::move(job), std::move(listener));
}

void Scheduler::launch(Run run) {
    const auto active = std::make_shared<ActiveRun>(std::move(run), ledger_, engine_->capabilities());
    Listener listener;
    listener.onStart = [this, active](std::size_t question) {
        active->noteStart();
        currentSpec_ = active->specOf(question);
    };
    listener.onOutcome = [this, active](std::size_t question, const Outcome& outcome) {
        takeOutcome(*active, question, outcome);
    };
    listener.onTrace = [this, active](std::size_t question, const Trace& trace) {
        takeTrace(*active, question, trace);
    };
    listener.onWork = [active](std::size_t work) { active->step().work = work; };
    listener.onEnd = [this, active](const JobEnd& end) { takeEnd(*active, end); };
    // Other runs may have decided all its questions by now.
    if (active->run().questions.empty()) return strategy_->ended(active->run());
    active_.emplace(submit(*engine_, active->run().job, std::move(listener)), active);
}

void Scheduler::takeOutcome(ActiveRun& active, std::size_t question, const Outcome& outcome) {
    match(
        outcome, [&](const Proved& proved) { conclude(active, active.observed(question, proved)); },
        [&](const Refuted& refuted) { conclude(active, active.observed(question, refuted)); },
        [&](const Undecided& undecided) {
            ledger_.explainUnknown(active.specOf(question), undecided.reason);
        });
}

void Scheduler::takeTrace(ActiveRun& active, std::size_t question, const Trace& trace) {
    const std::size_t spec = active.specOf(question);
    const std::optional<Observation> seen = active.observed(question, trace);
    if (!seen) {
        ledger_.distrust(spec, Ledger::traceDoesNotReplay);
        return stopOnFailure();
    }
    if (seen->question.sense == Question::Sense::Decides)
        ledger_.keepTrace(spec, {trace, seen->whereFalse, active.run().job.keepsVariables});
    conclude(active, *seen);
}

void Scheduler::conclude(ActiveRun& active, const Observation& seen) {
    const auto [holds, violated] = strategy_->observe(seen);
    ledger_.decide(seen.question.spec, holds, violated, active.step());
    stopOnFailure();
    for (const auto& [id, other] : active_) {
        if (!strategy_->needs(other->run())) runner_.cancel(id);
    }
}

void Scheduler::takeEnd(ActiveRun& active, const JobEnd& end) {
    ledger_.noteEnd(end, active.specs());
    if (std::optional<PlanStep> step = active.finishedStep()) {
        observer_.onStep(*step);
        ledger_.log(std::move(*step));
    }
    strategy_->ended(active.run());
    std::erase_if(active_, [&](const auto& entry) { return entry.second.get() == &active; });
}

void Scheduler::stopOnFailure() {
    if (!ledger_.results().failure.empty()) runner_.stop("an engine failed");
}

}  // namespace fsmv
