// Refutes a branching property for many variants, from one variant's counterexample.
#pragma once

#include "verify/strategies/strategies.h"
#include "verify/traces/continuation.h"

namespace fsmv {

/// Asks an abstraction of all variants that reach the trace's end whether the violation follows there. Each
/// time that it does not, it leaves out variants that behave unlike the sample, and asks again.
class FollowUp {
public:
    FollowUp(const Ledger& ledger, std::size_t spec, Continuation continuation, VariantSet sample);

    [[nodiscard]] bool isDue() const { return isDue_; }
    /// The runs of the next try, on a part with this name.
    [[nodiscard]] std::vector<Run> nextTry(const Situation& situation, const std::string& name);
    void observe(const Observation& seen);
    /// Once the runs of a try have ended.
    void tryEnded();

private:
    void leaveOutThoseThatHold();
    void leaveOutThoseThatCanRun(const Trace& trace);
    void keepToFeaturesOfSample();

    const Ledger& ledger_;
    std::size_t spec_;
    Continuation continuation_;
    VariantSet sample_;
    VariantSet candidates_;
    VariantSet tried_;
    std::size_t tries_ = 0;
    bool hasSucceeded_ = false;
    bool isDue_ = true;
};

}  // namespace fsmv
