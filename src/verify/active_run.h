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

    void noteStart(std::size_t question);
    void noteOutcome(const Outcome& outcome);
    /// Takes all the work so far, and returns what is new.
    std::size_t noteWork(std::size_t work);

    [[nodiscard]] std::size_t work() const { return work_; }
    /// The one that the engine has begun and not answered.
    [[nodiscard]] std::optional<std::size_t> currentSpec() const;
    /// In all its tries.
    [[nodiscard]] std::size_t workOnCurrent() const { return workOn_.at(*current_); }
    /// More work has gone to questions that other runs had decided than a new start would lose.
    [[nodiscard]] bool isStuckOnDecided() const;
    [[nodiscard]] double shareAnswered() const {
        return static_cast<double>(answers_) / static_cast<double>(run_.questions.size());
    }
    /// The run with only the questions that are still open.
    [[nodiscard]] Run remainder() const;

    /// The step for the plan; absent if the engine never started.
    [[nodiscard]] std::optional<PlanStep> finishedStep() const;

private:
    using Clock = std::chrono::steady_clock;

    void askEachConfiguration();
    [[nodiscard]] bool isOpen(std::size_t question) const;

    const Ledger& ledger_;
    const FeatureSpace& space_;
    Run run_;
    /// The variants that each question speaks of.
    std::vector<VariantSet> scopes_;
    SpecIndices specs_;
    FeatureIndices features_;
    bool sharesWork_;
    std::optional<Clock::time_point> start_;
    std::optional<std::size_t> current_;
    std::size_t answers_ = 0;
    std::size_t work_ = 0;
    std::vector<std::size_t> workOn_;
    std::size_t usefulWork_ = 0;
};

}  // namespace fsmv
