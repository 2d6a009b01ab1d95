#include "engine/engine_pair.h"

#include <algorithm>

#include "tuning.h"

namespace fsmv {

JobRunner::Id EnginePair::submit(Job job, Listener listener) {
    if (job.task == Task::Simulate) return special_.submit(std::move(job), std::move(listener));
    if (job.task != Task::Check) return submitInTurn(job, listener);
    const auto isTaken = [&](const Spec& spec) { return special_.objectionTo(spec, job.model).empty(); };
    Engine& chosen = special_.isFavouredFor(job.model) && std::ranges::all_of(job.model.specs, isTaken)
                         ? special_
                         : general_;
    return chosen.submit(std::move(job), std::move(listener));
}

JobRunner::Id EnginePair::submitInTurn(const Job& job, const Listener& listener) {
    Job first = job;
    if (job.task == Task::Validate) first.budget = tuning::budget::validationByBdds;
    if (special_.isFavouredFor(job.model) && !job.asksForDeadEnds)
        first.budget = tuning::budget::glanceAtWideData;
    const auto found = std::make_shared<Findings>();
    Listener atFirst = listener;
    atFirst.onFindings = [found, listener](const Findings& findings) {
        listener.onFindings(*found = findings);
    };
    atFirst.onEnd = [this, job, listener, found](const JobEnd& end) {
        const bool hasAllThatOtherFinds = job.task == Task::Audit && found->withoutInitialState;
        if (end.cause != JobEnd::Cause::Limit || hasAllThatOtherFinds) return listener.onEnd(end);
        Listener then = listener;
        then.onFindings = [found, listener](const Findings& findings) {
            listener.onFindings(completed(findings, *found));
        };
        special_.submit(job, std::move(then));
    };
    return general_.submit(std::move(first), std::move(atFirst));
}

}  // namespace fsmv
