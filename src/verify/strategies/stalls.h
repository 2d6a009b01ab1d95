#pragma once

#include "verify/strategies/splitting.h"
#include "verify/strategies/strategies.h"

namespace fsmv {

/// Watches for the specifications on which an exact run of a whole part makes no headway.
class Stalls {
public:
    Stalls(const Situation& situation, const Partition& part)
        : ledger_(situation.ledger),
          watched_(part.specs),
          node_(std::make_shared<const PlanNode>(PlanNode{part.name, part.variants})),
          patience_(situation.patience) {}

    /// Those that have stalled since the last call. Without a feature to divide them by, none does.
    SpecIndices takeNew() {
        SpecIndices stalled;
        std::erase_if(watched_, [&](std::size_t spec) {
            if (ledger_.effortOn(spec) < patience_) return false;
            if (nearestFeature(ledger_.coneOf(spec), ledger_.space(), ledger_.open(spec)))
                stalled.push_back(spec);
            return true;
        });
        return stalled;
    }

    /// The part, in the plan.
    [[nodiscard]] const std::shared_ptr<const PlanNode>& node() const { return node_; }

private:
    const Ledger& ledger_;
    SpecIndices watched_;
    std::shared_ptr<const PlanNode> node_;
    std::size_t patience_;
};

}  // namespace fsmv
