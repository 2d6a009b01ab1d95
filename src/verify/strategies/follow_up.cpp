#include "verify/strategies/follow_up.h"

#include "tuning.h"
#include "verify/strategies/splitting.h"
#include "verify/traces/replay.h"

namespace fsmv {

FollowUp::FollowUp(const Ledger& ledger, std::size_t spec, Continuation continuation, VariantSet sample)
    : ledger_(ledger),
      spec_(spec),
      continuation_(std::move(continuation)),
      sample_(std::move(sample)),
      candidates_(continuation_.arriving & ledger.line().variants) {}

std::vector<Run> FollowUp::nextTry(const Situation& situation, const std::string& name) {
    isDue_ = false;
    ++tries_;
    leaveOutThoseThatHold();
    tried_ = candidates_;
    if (!candidates_.meets(ledger_.open(spec_))) return {};
    const auto ask = [this](Question question) -> std::optional<Question> {
        using Sense = Question::Sense;
        const Sense needed = continuation_.refutingValue ? Sense::ProvesIfTrue : Sense::RefutesIfFalse;
        if (!isAnyOf(question.sense, needed, Sense::Decides)) return std::nullopt;
        return Question{spec_, continuation_.refutingValue ? Sense::RefutesIfTrue : Sense::RefutesIfFalse};
    };
    return abstractRuns(situation.abstractions.of({name, candidates_, {spec_}}, continuation_),
                        situation.engine, ask);
}

void FollowUp::observe(const Observation& seen) {
    hasSucceeded_ = hasSucceeded_ || soundConclusion(seen).violated.meets(sample_);
    if (seen.trace != nullptr && continuation_.refutingValue) leaveOutThoseThatCanRun(*seen.trace);
}

void FollowUp::tryEnded() {
    if (candidates_ == tried_) keepToFeaturesOfSample();
    isDue_ = !hasSucceeded_ && !(candidates_ == tried_) && tries_ < tuning::strategy::mostTriesFromTrace;
}

// A try that has one of them must fail, and their neighbours are likely to hold too.
void FollowUp::leaveOutThoseThatHold() {
    const FeatureSpace& space = ledger_.space();
    const VariantSet& holds = ledger_.results().specs[spec_].holds;
    if (candidates_.meets(holds))
        candidates_ = cubeAround(space.smallest(sample_), candidates_, holds, space);
}

// Without the variants that can take the first step which the sample cannot, the trace does not come again.
void FollowUp::leaveOutThoseThatCanRun(const Trace& trace) {
    const Replay replay(continuation_.model, ledger_.space(), trace);
    for (std::size_t position = 0; position < replay.entries(); ++position) {
        if (replay.canEnter(position).meets(sample_)) continue;
        candidates_ -= replay.canEnter(position);
        return;
    }
}

// The sample has as few features as can be, so they are the likely cause.
void FollowUp::keepToFeaturesOfSample() {
    const FeatureSpace& space = ledger_.space();
    for (const std::size_t feature : featuresIn(continuation_.model)) {
        if (space.fixedValue(sample_, feature) == true) candidates_ &= space.with(feature);
    }
}

}  // namespace fsmv
