// The engines, as the options choose them.
#pragma once

#include "cli/options.h"
#include "engine/bdd/bdd_engine.h"
#include "engine/engine_pair.h"
#include "engine/nusmv/nusmv_engine.h"
#include "engine/sat/sat_engine.h"

namespace fsmv {

class Engines {
public:
    explicit Engines(const RunLimits& limits);

    [[nodiscard]] JobRunner& runner() { return *runner_; }
    /// It looks for faults and vacuity, whichever engine checks the specifications.
    [[nodiscard]] Engine& builtin() { return builtin_; }
    [[nodiscard]] Engine& chosenBy(const Options& options);

private:
    std::unique_ptr<JobRunner> runner_;
    BddEngine bdd_;
    SatEngine sat_;
    EnginePair builtin_;
    std::optional<NuSmvEngine> nusmv_;
};

/// If the arguments are those of a worker, does its job and returns true.
bool servesAsWorker(const std::vector<std::string>& arguments);

}  // namespace fsmv
