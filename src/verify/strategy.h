// A way to decide specifications. It says what to run and what follows from that; the scheduler does the
// rest.
#pragma once

#include <deque>

#include "verify/run.h"

namespace fsmv {

/// What a run has found of one of its questions.
struct Observation {
    const Run& run;
    Question question;
    /// The variants for which the job's own specification is true, and false.
    VariantSet whereTrue{};
    VariantSet whereFalse{};
    /// A counterexample for `whereFalse`. It comes in an observation of its own, after the outcome.
    const Trace* trace = nullptr;
};

/// What follows for the product line's specification.
struct Conclusion {
    VariantSet holds{};
    VariantSet violated{};
};

/// As much as the question's sense allows.
[[nodiscard]] inline Conclusion soundConclusion(const Observation& seen) {
    switch (seen.question.sense) {
        case Question::Sense::ProvesIfTrue: return {.holds = seen.whereTrue};
        case Question::Sense::RefutesIfFalse: return {.violated = seen.whereFalse};
        case Question::Sense::RefutesIfTrue: return {.violated = seen.whereTrue};
        case Question::Sense::Decides: return {seen.whereTrue, seen.whereFalse};
    }
    return {};
}

class Strategy {
public:
    Strategy() = default;
    virtual ~Strategy() = default;
    Strategy(const Strategy&) = delete;
    Strategy& operator=(const Strategy&) = delete;

    /// Asked whenever a core is free. Without a run, the strategy waits for those under way, or else is done.
    virtual std::optional<Run> next() = 0;
    /// Asked when a core would be idle. Returns whether `next` now has runs, which may prove needless.
    virtual bool speculate() { return false; }
    virtual Conclusion observe(const Observation& seen) { return soundConclusion(seen); }
    virtual void ended(const Run& /*run*/) {}
    /// A run that is not needed any more is cancelled, or never started.
    [[nodiscard]] virtual bool needs(const Run& /*run*/) const { return true; }
    /// Why variants can stay unknown although every run succeeds; empty if they cannot.
    [[nodiscard]] virtual std::string shortcoming() const { return {}; }
};

/// A strategy that gives its runs in the order in which they were added.
class Batch : public Strategy {
public:
    void add(Run run) { runs_.push_back(std::move(run)); }

    std::optional<Run> next() override {
        if (runs_.empty()) return std::nullopt;
        Run run = std::move(runs_.front());
        runs_.pop_front();
        return run;
    }

protected:
    [[nodiscard]] bool hasRuns() const { return !runs_.empty(); }

private:
    std::deque<Run> runs_;
};

}  // namespace fsmv
