#include "engine/engine_pair.h"

#include <algorithm>
#include <memory>

#include "mechanisms.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// `later`, with what only the `earlier` try had found.
AuditFindings completed(AuditFindings later, const AuditFindings& earlier) {
    for (const auto condition : {&AuditFindings::withoutInitialState, &AuditFindings::withoutJustPath,
                                 &AuditFindings::withoutFairPath, &AuditFindings::withDeadEnd}) {
        if (!(later.*condition)) later.*condition = earlier.*condition;
    }
    if (!earlier.idleFeatures.empty()) later.idleFeatures = earlier.idleFeatures;
    later.atStart = earlier.atStart;
    later.atDeadEnd = earlier.atDeadEnd;
    return later;
}

}  // namespace

JobRunner::Id EnginePair::submit(Job job, Listener listener) {
    const auto isTaken = [&](const Spec& spec) { return special_.objectionTo(spec, job.model).empty(); };
    const auto glanceOr = [&](std::optional<std::size_t> budget) {
        return special_.isFavouredFor(job.model) ? tuning::budget::glanceAtWideData : budget;
    };
    return match(
        job.task,
        [&](const CheckTask&) {
            const bool suitsSpecial =
                special_.isFavouredFor(job.model) && std::ranges::all_of(job.model.specs, isTaken);
            return (suitsSpecial ? special_ : general_).submit(std::move(job), std::move(listener));
        },
        [&](const ValidateTask&) {
            return submitWithFallback(job, glanceOr(tuning::budget::validationByBdds), listener);
        },
        [&](const AuditTask& audit) {
            return submitWithFallback(
                job, audit.goal == AuditTask::Goal::DeadEnds ? job.budget : glanceOr(job.budget), listener);
        },
        [&](const InspectTask&) { return submitWithFallback(job, glanceOr(job.budget), listener); },
        [&](const ComputeTask&) { return general_.submit(std::move(job), std::move(listener)); },
        [&](const SimulateTask&) { return special_.submit(std::move(job), std::move(listener)); });
}

JobRunner::Id EnginePair::submitWithFallback(const Job& job, std::optional<std::size_t> firstBudget,
                                             Listener listener) {
    const auto audited = std::make_shared<AuditFindings>();
    listener.onFindings = [audited, pass = listener.onFindings](const Findings& findings) {
        const auto* audit = std::get_if<AuditFindings>(&findings);
        pass(audit == nullptr ? findings : completed(*audit, *audited));
    };
    Listener atFirst = listener;
    atFirst.onFindings = [audited, listener](const Findings& findings) {
        if (const auto* audit = std::get_if<AuditFindings>(&findings)) *audited = *audit;
        listener.onFindings(findings);
    };
    atFirst.onEnd = [this, job, listener, audited](const JobEnd& end) {
        const bool hasAllThatOtherFinds =
            audited->withoutInitialState && std::get<AuditTask>(job.task).isThorough();
        if (end.cause != JobEnd::Cause::Limit || hasAllThatOtherFinds) return listener.onEnd(end);
        noteUse(Mechanism::SecondHalf);
        special_.submit(job, listener);
    };
    return general_.submit({job.task, job.model, firstBudget}, std::move(atFirst));
}

}  // namespace fsmv
