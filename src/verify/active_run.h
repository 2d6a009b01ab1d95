// A run under way: an engine's answers about its job, as sets of variants.
#pragma once

#include <chrono>

#include "verify/strategy.h"

namespace fsmv {

/// Questions are given by their position in `run().job`.
class ActiveRun {
public:
    ActiveRun(Run run, const Ledger& ledger, const Capabilities& capabilities);

    [[nodiscard]] const Run& run() const { return run_; }
    [[nodiscard]] PlanStep& step() { return run_.step; }
    [[nodiscard]] const SpecIndices& specs() const { return specs_; }
    [[nodiscard]] std::size_t specOf(std::size_t question) const { return run_.questions.at(question).spec; }

    [[nodiscard]] Observation observed(std::size_t question, const Proved& proved) const;
    [[nodiscard]] Observation observed(std::size_t question, const Refuted& refuted) const;
    /// Absent if a verdict rests on the trace, and it does not replay.
    [[nodiscard]] std::optional<Observation> observed(std::size_t question, const Trace& trace) const;

    void noteStart();
    /// The step for the plan; absent if the engine never started.
    [[nodiscard]] std::optional<PlanStep> finishedStep() const;

private:
    using Clock = std::chrono::steady_clock;

    void askEachConfiguration(const Ledger& ledger);
    [[nodiscard]] VariantSet configurationIn(const Trace& trace, VariantSet scope) const;

    const FeatureSpace& space_;
    Run run_;
    /// The variants that each question speaks of.
    std::vector<VariantSet> scopes_;
    SpecIndices specs_;
    FeatureIndices features_;
    std::optional<Clock::time_point> start_;
};

}  // namespace fsmv
