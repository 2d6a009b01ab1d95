#include "verify/scheduler.h"

#include <algorithm>
#include <utility>

#include "mechanisms.h"
#include "tuning.h"

namespace fsmv {

Scheduler::Scheduler(Ledger& ledger, JobRunner& runner, Observer observer)
    : ledger_(ledger), runner_(runner), observer_(std::move(observer)) {
    runner_.onTick = [this] { observer_.onProgress(ledger_.results(), activity_); };
}

void Scheduler::drive(const std::vector<Contender>& contenders) {
    shares_ = WorkShares();
    for (const Contender& contender : contenders) {
        lanes_.push_back({contender});
        shares_.add(contender.share);
    }
    fillCores();
    wait();
    FSMV_ASSERT(launched_.empty());
    lanes_.clear();
}

void Scheduler::wait() {
    stopOnFailure();
    runner_.run();
}

JobRunner::Id Scheduler::submit(Engine& engine, Job job, Listener listener) {
    listener.onEnd = [this, onEnd = std::move(listener.onEnd)](const JobEnd& end) {
        onEnd(end);
        fillCores();
        endTurns();
    };
    return engine.submit(std::move(job), std::move(listener));
}

void Scheduler::fillCores() {
    stopOnFailure();
    while (!lanes_.empty() && runner_.hasRoom()) {
        const std::vector<std::size_t> order = shares_.inOrder();
        auto lane = std::ranges::find_if(order, [this](std::size_t each) { return wantsCore(each); });
        if (lane == order.end())
            lane = std::ranges::find_if(order, [this](std::size_t each) { return speculate(each); });
        if (lane == order.end()) return;
        giveCore(*lane);
    }
}

bool Scheduler::hasReadyRun(std::size_t lane) {
    Lane& own = lanes_[lane];
    while (!hasGivenUp(lane) && !mustWait(lane)) {
        if (own.ready.empty()) {
            own.hasBegun = true;
            std::optional<Run> run = own.strategy->next();
            if (!run) break;
            own.ready.push_back(std::move(*run));
        }
        if (own.strategy->needs(own.ready.front())) return true;
        own.strategy->ended(own.ready.front());
        own.ready.pop_front();
    }
    return false;
}

bool Scheduler::hasRun(std::size_t lane) {
    const Lane& own = lanes_[lane];
    if (!own.paused.empty() || hasReadyRun(lane)) return true;
    if (const auto busy = busyLanes(); own.launched == 0 && !busy.empty()) shares_.keepUp(lane, busy.front());
    return false;
}

// A strategy that is succeeding may speculate at the cost of the others.
bool Scheduler::wantsCore(std::size_t lane) {
    return hasRun(lane) || (shares_.debtOf(lane) < 0 && speculate(lane));
}

bool Scheduler::speculate(std::size_t lane) {
    return !hasGivenUp(lane) && lanes_[lane].strategy->speculate() && hasRun(lane);
}

// Stride scheduling again, among the runs of one strategy. What a run has answered speaks for it, as its
// promise does.
double Scheduler::passOf(JobRunner::Id id) const {
    const ActiveRun& active = launched_.at(id)->active;
    return static_cast<double>(active.work()) /
           (tuning::turns::weightOfAnyRun + active.run().promise + active.shareAnswered());
}

// Paused runs go before a new one that promises no more, so that few hold memory at once.
void Scheduler::giveCore(std::size_t lane) {
    Lane& own = lanes_[lane];
    const auto best =
        std::ranges::min_element(own.paused, {}, [this](JobRunner::Id id) { return passOf(id); });
    if (best == own.paused.end() ||
        (hasReadyRun(lane) && own.ready.front().promise > launched_.at(*best)->active.run().promise)) {
        Run run = std::move(own.ready.front());
        own.ready.pop_front();
        return launch(lane, std::move(run));
    }
    Launched& resumed = *launched_.at(*best);
    own.paused.erase(best);
    resumed.turnStart = resumed.active.work();
    runner_.resume(resumed.id);
}

std::vector<std::size_t> Scheduler::busyLanes() const {
    std::vector<std::size_t> busy = shares_.inOrder();
    std::erase_if(
        busy, [this](std::size_t lane) { return lanes_[lane].launched == 0 && lanes_[lane].ready.empty(); });
    return busy;
}

bool Scheduler::mustWait(std::size_t lane) const {
    const auto isAtWork = [](const Lane& other) {
        return !other.hasBegun || other.launched > 0 || !other.ready.empty();
    };
    return shares_.spentByAll() < lanes_[lane].delay && !lanes_[lane].hasBegun &&
           std::ranges::any_of(lanes_, [&](const Lane& other) {
               return other.delay == 0 && !other.mustEarn && isAtWork(other);
           });
}

bool Scheduler::hasGivenUp(std::size_t lane) const {
    const auto spentByOthers = static_cast<double>(shares_.spentByAll() - shares_.spentBy(lane));
    return lanes_[lane].mustEarn && shares_.debtOf(lane) > spentByOthers + lanes_[lane].share.opening &&
           std::ranges::all_of(busyLanes(), [this](std::size_t busy) { return lanes_[busy].mustEarn; });
}

void Scheduler::launch(std::size_t lane, Run run) {
    Lane& own = lanes_[lane];
    const auto launched =
        std::make_shared<Launched>(Launched{{std::move(run), ledger_, own.engine->capabilities()}, lane});
    const Run& asked = launched->active.run();
    // Other runs may have decided all its questions by now.
    if (asked.questions.empty()) return own.strategy->ended(asked);
    Listener listener;
    listener.onStart = [this, launched](std::size_t question) {
        launched->active.noteStart(question);
        noteActivity({launched->active.specOf(question), launched->active.step().run + " run"});
    };
    listener.onStage = [this, launched](const Stage& stage) {
        noteActivity({launched->active.currentSpec(), launched->active.step().run + " run", stage});
    };
    listener.onOutcome = [this, launched](std::size_t question, const Outcome& outcome) {
        takeOutcome(*launched, question, outcome);
    };
    listener.onTrace = [this, launched](std::size_t question, const Trace& trace) {
        takeTrace(*launched, question, trace);
    };
    listener.onWork = [this, launched](std::size_t work) { takeWork(*launched, work); };
    listener.onEnd = [this, launched](const JobEnd& end) { takeEnd(*launched, end); };
    launched->id = submit(*own.engine, asked.job, std::move(listener));
    launched_.emplace(launched->id, launched);
    ++own.launched;
    shares_.charge(lane, tuning::turns::workPerLaunch);
}

void Scheduler::takeWork(Launched& launched, std::size_t work) {
    ActiveRun& active = launched.active;
    const std::size_t added = active.noteWork(work);
    const double weight = lanes_[launched.lane].share.weight;
    shares_.charge(launched.lane, static_cast<std::size_t>(static_cast<double>(added) * weight /
                                                           (weight + active.run().promise)));
    if (const auto spec = active.currentSpec()) ledger_.noteWork(*spec, added);
    if (lanes_.size() == 1) return;
    if (const auto spec = active.currentSpec(); spec && lanes_[launched.lane].leads())
        ledger_.noteEffort(*spec, active.workOnCurrent());
    fillCores();
    if (hasGivenUp(launched.lane)) {
        runner_.cancel(launched.id);
    } else if (active.isStuckOnDecided()) {
        startAgain(launched);
    }
    endTurns();
}

// A worker may be silent for long while it reorders its BDDs, so any news is a time to look at all runs.
void Scheduler::endTurns() {
    std::vector<std::shared_ptr<Launched>> all;
    for (const auto& [id, launched] : launched_) all.push_back(launched);
    std::ranges::stable_sort(all, std::greater{},
                             [this](const auto& launched) { return passOf(launched->id); });
    // The core of a run that starts again is not free until that has ended.
    if (std::ranges::any_of(all, &Launched::startsAgain)) return;
    for (const std::shared_ptr<Launched>& launched : all) {
        if (lanes_.size() > 1 && isTurnOver(*launched)) endTurn(*launched);
        if (launched->startsAgain) return;
    }
}

bool Scheduler::isTurnOver(const Launched& launched) {
    const std::deque<JobRunner::Id>& paused = lanes_[launched.lane].paused;
    // A run that cannot be paused loses its work, so each of its turns is twice as long as the last.
    const std::size_t turn = std::max(tuning::turns::shortest, 2 * launched.active.run().workLost);
    const bool hasHadTurn = launched.active.work() >= launched.turnStart + turn;
    const bool canStop = hasHadTurn || (runner_.canPause() && launched.active.work() > 0);
    if (!canStop || runner_.hasRoom() || !stopReason().empty() || launched.startsAgain ||
        std::ranges::count(paused, launched.id) > 0)
        return false;
    for (const std::size_t lane : shares_.inOrder()) {
        if (lane == launched.lane) break;
        const bool hasCore = lanes_[lane].launched > lanes_[lane].paused.size();
        if ((hasHadTurn || !hasCore) && wantsCore(lane)) return true;
    }
    const double promise = launched.active.run().promise;
    if (!hasHadTurn) return false;
    return std::ranges::any_of(paused, [&](JobRunner::Id id) { return passOf(id) < passOf(launched.id); }) ||
           (hasReadyRun(launched.lane) && lanes_[launched.lane].ready.front().promise > promise);
}

void Scheduler::endTurn(Launched& launched) {
    if (!runner_.canPause()) return startAgain(launched);
    noteUse(Mechanism::Pausing);
    runner_.pause(launched.id);
    lanes_[launched.lane].paused.push_back(launched.id);
    fillCores();
}

void Scheduler::startAgain(Launched& launched) {
    noteUse(Mechanism::Restart);
    launched.startsAgain = true;
    runner_.cancel(launched.id);
}

void Scheduler::takeOutcome(Launched& launched, std::size_t question, const Outcome& outcome) {
    ActiveRun& active = launched.active;
    active.noteOutcome(outcome);
    match(
        outcome, [&](const Proved& proved) { conclude(launched, active.observed(question, proved)); },
        [&](const Refuted& refuted) { conclude(launched, active.observed(question, refuted)); },
        [&](const Undecided& undecided) {
            ledger_.explainUnknown(active.specOf(question), undecided.reason);
        });
}

void Scheduler::takeTrace(Launched& launched, std::size_t question, const Trace& trace) {
    ActiveRun& active = launched.active;
    const std::size_t spec = active.specOf(question);
    if (trace.isProof) active.step().work = active.work();
    const std::optional<Observation> seen = active.observed(question, trace);
    if (!seen) {
        ledger_.distrust(spec, Ledger::traceDoesNotReplay);
        return stopOnFailure();
    }
    if (seen->question.sense == Question::Sense::Decides)
        ledger_.keepTrace(spec, {trace, seen->whereFalse, active.run().task().keepsVariables});
    conclude(launched, *seen);
}

void Scheduler::conclude(Launched& launched, const Observation& seen) {
    const std::size_t spec = seen.question.spec;
    const auto [holds, violated] = lanes_[launched.lane].strategy->observe(seen);
    if (lanes_.size() > 1) reward(launched.lane, spec, {holds, violated});
    ledger_.decide(spec, holds, violated, launched.active.step());
    stopOnFailure();
    for (const auto& [id, other] : launched_) {
        if (!lanes_[other->lane].strategy->needs(other->active.run())) runner_.cancel(id);
    }
}

// Helpers earn together for violations. Those show that the leader is in trouble, but not who is best at the
// rest: a search that refutes many variants may never prove one. A proof earns the others just enough to keep
// their weights.
void Scheduler::reward(std::size_t lane, std::size_t spec, const Conclusion& decided) {
    // A leader that has not come to this specification may be about to decide it with all the others.
    if (!lanes_[lane].leads() && !ledger_.hasHadEffort(spec)) return;
    const auto workFor = [&](const VariantSet& variants) {
        return tuning::turns::reward * ledger_.fractionOfOpen(spec, variants) *
               static_cast<double>(shares_.spentByAll());
    };
    const double forProofs = workFor(decided.holds);
    const double forViolations = workFor(decided.violated);
    std::vector<std::size_t> earners = shares_.inOrder();
    std::erase_if(earners, [&](std::size_t each) {
        return each != lane && (lanes_[each].leads() || lanes_[lane].leads());
    });
    for (const std::size_t earner : earners)
        shares_.reward(earner, forViolations / static_cast<double>(earners.size()) +
                                   forProofs * (earner == lane ? 1 : lanes_[earner].share.weight));
}

void Scheduler::takeEnd(Launched& launched, const JobEnd& end) {
    ActiveRun& active = launched.active;
    Lane& lane = lanes_[launched.lane];
    // A run with a budget is only a try, and its limit is not why anything stays unknown.
    ledger_.noteEnd(end, active.run().job.budget ? SpecIndices{} : active.specs());
    if (std::optional<PlanStep> step = active.finishedStep()) {
        observer_.onStep(*step);
        ledger_.log(std::move(*step));
    }
    if (launched.startsAgain) {
        lane.ready.push_back(active.remainder());
    } else {
        lane.strategy->ended(active.run());
    }
    --lane.launched;
    std::erase(lane.paused, launched.id);
    launched_.erase(launched.id);
}

void Scheduler::stopOnFailure() {
    if (!ledger_.results().failure.empty()) runner_.stop("an engine failed");
}

}  // namespace fsmv
