#include "verify/strategies/strategies.h"

namespace fsmv {
namespace {

class Enumeration : public Strategy {
public:
    Enumeration(const Ledger& ledger, Partition part)
        : ledger_(ledger),
          unread_(ledger.space().allExcept(featuresIn(ledger.line().model))),
          left_(std::move(part)) {}

    std::optional<Run> next() override {
        if (left_.variants.empty()) return std::nullopt;
        const FeatureSpace& space = ledger_.space();
        const VariantSet alike =
            left_.variants & space.forgetting(space.only(space.smallest(left_.variants)), unread_);
        left_.variants -= alike;
        return exactRun(ledger_, {"variant" + std::to_string(++count_), alike, left_.specs});
    }

private:
    const Ledger& ledger_;
    /// Variants that differ only in these features share a run.
    FeatureIndices unread_;
    Partition left_;
    std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> enumeration(const Situation& situation, const Partition& part) {
    return std::make_unique<Enumeration>(situation.ledger, part);
}

}  // namespace fsmv
