// The values of COMPUTE specifications.
#pragma once

#include "verify/scheduler.h"

namespace fsmv {

class Computations {
public:
    Computations(Ledger& ledger, Scheduler& scheduler, SpecIndices specs, bool wantsPaths)
        : ledger_(ledger), scheduler_(scheduler), specs_(std::move(specs)), wantsPaths_(wantsPaths) {}

    /// Each job is for all variants, and runs beside any others. An engine that gives no sets gets one for
    /// each configuration of the features that matter, and this waits for most of them.
    void start(Engine& engine);

    /// For an engine that gives no paths, once it has given the values.
    void addPaths(Engine& builtin);

private:
    void submitInShares(Engine& engine, const VariantSet& variants, const SpecIndices& specs);
    void submit(Engine& engine, const VariantSet& variants, const SpecIndices& specs,
                std::optional<std::size_t> budget);
    void take(std::size_t spec, const Measurement& measurement, PlanStep& step);
    void takePath(std::size_t spec, const Measurement& measurement, VariantSet variants);

    Ledger& ledger_;
    Scheduler& scheduler_;
    SpecIndices specs_;
    bool wantsPaths_;
    std::size_t parts_ = 0;
};

}  // namespace fsmv
