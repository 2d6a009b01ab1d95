// The bookkeeping that all methods share: what is decided, what was run, and which traces were seen.
#pragma once

#include "engine/engine.h"
#include "verify/abstractions.h"
#include "verify/results.h"

namespace fsmv {

struct Observer {
    std::function<void(const PlanStep&)> onStep = [](const PlanStep&) {};
    /// Called often while jobs run, with the specification that was started last.
    std::function<void(const Results&, std::size_t)> onProgress = [](const Results&, std::size_t) {};
};

class Ledger {
public:
    Ledger(const ProductLine& line, Abstractions& abstractions, JobRunner& runner, Observer observer);
    ~Ledger() { runner_.onTick({}); }
    Ledger(const Ledger&) = delete;
    Ledger& operator=(const Ledger&) = delete;

    [[nodiscard]] const ProductLine& line() const { return line_; }
    [[nodiscard]] const FeatureSpace& space() const { return line_.space; }
    [[nodiscard]] Abstractions& abstractions() const { return abstractions_; }
    [[nodiscard]] JobRunner& runner() const { return runner_; }
    [[nodiscard]] Results& results() { return results_; }

    /// The variants for which `spec` is undecided.
    [[nodiscard]] VariantSet open(std::size_t spec) const { return unknownIn(line_, results_.specs[spec]); }
    [[nodiscard]] SpecIndices openAmong(const SpecIndices& specs, const VariantSet& variants) const;
    /// The part of the family that can influence `specs`.
    [[nodiscard]] Model coneOf(const SpecIndices& specs) const;
    [[nodiscard]] const Model& coneOf(std::size_t spec);

    /// Two answers that contradict each other are both withdrawn, and count as a failure of the engine.
    void decide(std::size_t spec, const VariantSet& holds, const VariantSet& violated, PlanStep& step);
    /// Withdraws every verdict on `spec` for good, as a failure of the engine. `fault` is what the engine
    /// did.
    void distrust(std::size_t spec, std::string_view fault);
    static constexpr std::string_view traceDoesNotReplay = "gave a counterexample that does not replay";
    void explainUnknown(std::size_t spec, const std::string& reason);
    void nowChecking(std::size_t spec) { current_ = spec; }

    /// Notes how a job for `specs` ended. A failure stops all other jobs.
    void noteEnd(const JobEnd& end, const SpecIndices& specs);
    void log(PlanStep step);

    struct SeenTrace {
        Trace trace;
        VariantSet madeFor;  ///< the variants for which an engine gave it as a counterexample
        bool showsAll;       ///< the engine was asked for every variable
    };
    [[nodiscard]] std::vector<SeenTrace>& tracesOf(std::size_t spec) { return traces_[spec]; }

private:
    const ProductLine& line_;
    Abstractions& abstractions_;
    JobRunner& runner_;
    Observer observer_;
    Results results_;
    std::vector<std::vector<SeenTrace>> traces_;
    std::unordered_map<std::size_t, Model> cones_;
    std::size_t current_ = 0;
    std::vector<bool> isDistrusted_;
};

}  // namespace fsmv
