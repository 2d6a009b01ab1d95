// One job for one set of variants, with its answers turned into sets.
#pragma once

#include "rewrite/abstraction.h"
#include "verify/ledger.h"

namespace fsmv {

struct Run {
    PlanStep step;
    Job job;
    /// For each specification of the job, what it says of which specification of the product line.
    std::vector<Question> questions;
    /// With an engine that says only yes or no, ask of each configuration of the job's features in turn.
    bool asksEachConfiguration = false;

    /// Given the variants for which the job's own specification is true and false, in place of recording
    /// them.
    std::function<void(const Question&, const VariantSet&, const VariantSet&, PlanStep&)> interpret{};
    /// After the answers for a question are recorded, and again after its trace is.
    std::function<void(const Question&, const Trace*, PlanStep&)> afterAnswer{};
    std::function<void(const JobEnd&)> afterEnd{};
};

JobRunner::Id launch(Ledger& ledger, Engine& engine, Run run);

/// A run that decides `specs` for `part` without abstraction.
[[nodiscard]] Run exactRun(Ledger& ledger, const Partition& part, bool wantsTraces);

/// The runs on the may and the must model of `part`: those of the two that have questions.
[[nodiscard]] std::vector<Run> abstractRuns(Ledger& ledger, const Engine& engine, const Partition& part,
                                            const std::function<bool(const Question&)>& isWorthAsking = {});

}  // namespace fsmv
