#include <fmt/core.h>

#include "verify/strategies/shares.h"

namespace fsmv {
namespace {

class YesOrNo : public Batch {
public:
    YesOrNo(const Situation& situation, const Partitions& parts) : situation_(situation) {
        // The trace is what names a violating variant.
        const bool needsTraces = situation.wantsTraces || !featuresIn(situation.ledger.line().model).empty();
        for (const Partition& share : sharesOf(situation, parts, 1)) {
            Run run = exactRun(situation.ledger, share, needsTraces);
            run.job.keepsVariables = needsTraces;
            add(std::move(run));
        }
    }

    Conclusion observe(const Observation& seen) override {
        Conclusion conclusion = soundConclusion(seen);
        if (seen.trace != nullptr)
            conclusion.violated |=
                situation_.ledger.refutedBy(*seen.trace, seen.question.spec, seen.whereFalse);
        return conclusion;
    }

    [[nodiscard]] std::string shortcoming() const override {
        return fmt::format(
            "without abstraction, {} says only that some variant violates it; --method auto finds them all",
            situation_.engine.name());
    }

private:
    const Situation& situation_;
};

}  // namespace

std::unique_ptr<Strategy> yesOrNo(const Situation& situation, const Partitions& parts) {
    return std::make_unique<YesOrNo>(situation, parts);
}

}  // namespace fsmv
