// One job for one set of variants, with what its answers mean for the product line.
#pragma once

#include "engine/engine.h"
#include "verify/abstractions.h"
#include "verify/ledger.h"

namespace fsmv {

struct Run {
    PlanStep step;
    Job job;
    /// For each specification of the job, what it says of which specification of the product line.
    std::vector<Question> questions;
    /// With an engine that says only yes or no, ask of each configuration of the job's features in turn.
    bool asksEachConfiguration = false;
    bool isOnMustModel = false;
    /// For the strategy, to know the run again.
    std::size_t ticket = 0;
    /// The share of all that is open which it may lead to deciding. While it runs, that is added to the
    /// weight of its strategy: a reward that came only with the answer would never let a long run finish.
    double promise = 0;
    /// What it had done when it last had to stop and start again.
    std::size_t workLost = 0;

    [[nodiscard]] CheckTask& task() { return std::get<CheckTask>(job.task); }
    [[nodiscard]] const CheckTask& task() const { return std::get<CheckTask>(job.task); }
};

/// A run that decides the specifications of `part` without abstraction.
[[nodiscard]] Run exactRun(const Ledger& ledger, const Partition& part, const CheckTask& task = {});

/// The runs on the may and the must model that have questions for `engine`. `ask` turns each question of the
/// abstraction into one about the product line, or drops it.
[[nodiscard]] std::vector<Run> abstractRuns(const AbstractedPart& abstracted, const Engine& engine,
                                            const std::function<std::optional<Question>(Question)>& ask);

/// The same for all questions about `part`, or for those that are worth it.
[[nodiscard]] std::vector<Run> abstractRuns(Abstractions& abstractions, const Engine& engine,
                                            const Partition& part, MustModel mustModel = MustModel::Build,
                                            const std::function<bool(const Question&)>& isWorthAsking = {});

}  // namespace fsmv
