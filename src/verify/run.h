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
    /// For the strategy, to know the run again.
    std::size_t ticket = 0;
};

/// A run that decides the specifications of `part` without abstraction.
[[nodiscard]] Run exactRun(const Ledger& ledger, const Partition& part, bool wantsTraces);

/// The runs on the may and the must model of `part`: those of the two that have questions for `engine`.
[[nodiscard]] std::vector<Run> abstractRuns(Abstractions& abstractions, const Engine& engine,
                                            const Partition& part,
                                            const std::function<bool(const Question&)>& isWorthAsking = {});

}  // namespace fsmv
