// What is decided, what was run, and which traces were seen. Strategies only read it.
#pragma once

#include <set>

#include "runtime/listener.h"
#include "verify/results.h"

namespace fsmv {

class Ledger {
public:
    struct SeenTrace {
        Trace trace;
        VariantSet madeFor;  ///< the variants for which an engine gave it as a counterexample
        bool showsAll;       ///< the engine was asked for every variable
    };

    explicit Ledger(const ProductLine& line);

    [[nodiscard]] const ProductLine& line() const { return line_; }
    [[nodiscard]] const FeatureSpace& space() const { return line_.space; }
    [[nodiscard]] const Results& results() const { return results_; }
    [[nodiscard]] Results& results() { return results_; }
    [[nodiscard]] const std::vector<SeenTrace>& tracesOf(std::size_t spec) const { return traces_[spec]; }

    /// The variants for which `spec` is undecided.
    [[nodiscard]] VariantSet open(std::size_t spec) const { return unknownIn(line_, results_.specs[spec]); }
    [[nodiscard]] SpecIndices openAmong(const SpecIndices& specs, const VariantSet& variants) const;
    /// What deciding `spec` for `variants` would settle, of all that the specifications have open.
    [[nodiscard]] double fractionOfOpen(std::size_t spec, const VariantSet& variants) const;
    [[nodiscard]] bool hasHadEffort(std::size_t spec) const { return efforts_[spec] > 0; }
    /// Those into which one leading run has put at least this much work, or on which a run has hit a limit.
    [[nodiscard]] SpecIndices specsThatTook(std::size_t work) const;
    /// The part of the family that can influence `specs`.
    [[nodiscard]] Model coneOf(const SpecIndices& specs) const;
    [[nodiscard]] const Model& coneOf(std::size_t spec) const;
    /// The variants in which `trace` proves `spec` false, whichever model it came from. Where those are too
    /// intricate to find, only some near `focus`, unless that is empty.
    [[nodiscard]] VariantSet refutedBy(const Trace& trace, std::size_t spec, const VariantSet& focus) const;

    /// Two answers that contradict each other are both withdrawn, and count as a failure of the engine.
    void decide(std::size_t spec, const VariantSet& holds, const VariantSet& violated, PlanStep& step);
    /// Withdraws every verdict on `spec` for good, as a failure of the engine. `fault` is what the engine
    /// did.
    void distrust(std::size_t spec, std::string_view fault);
    static constexpr std::string_view traceDoesNotReplay = "gave a counterexample that does not replay";
    /// To be called once no more is decided. `known` has a baseline's violators, and is empty without one.
    void noteSmallestViolators(const std::vector<VariantSet>& known);
    void explainUnknown(std::size_t spec, const std::string& reason);
    void keepTrace(std::size_t spec, SeenTrace seen) { traces_[spec].push_back(std::move(seen)); }
    void noteEffort(std::size_t spec, std::size_t work);
    void noteWork(std::size_t spec, std::size_t work) { workOn_[spec] += work; }
    /// For a run that a limit has ended. Absent unless something is open, and there are several
    /// specifications.
    [[nodiscard]] std::optional<Warning> whereTheWorkWent() const;
    /// Notes how a job for `specs` ended.
    void noteEnd(const JobEnd& end, const SpecIndices& specs);
    void log(PlanStep step);

private:
    const ProductLine& line_;
    Results results_;
    std::vector<std::vector<SeenTrace>> traces_;
    std::vector<bool> isDistrusted_;
    std::vector<std::size_t> efforts_;
    std::set<std::pair<std::size_t, std::size_t>> effortsAndSpecs_;
    std::vector<std::size_t> workOn_;
    std::size_t openSpecs_;
    mutable std::unordered_map<std::size_t, Model> cones_;
};

}  // namespace fsmv
