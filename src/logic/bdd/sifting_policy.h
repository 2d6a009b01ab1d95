#pragma once

#include <algorithm>

#include "tuning.h"

namespace fsmv {

/// Rudell's sifting can rescue a bad order, or cost more than the whole job. So it is allowed only once the
/// other work since the last sifting is more than the next is expected to be; a good gain lowers that bar.
/// Each `work` is all that has been done so far.
class SiftingPolicy {
public:
    SiftingPolicy(std::size_t blocks, std::size_t work) : blocks_(static_cast<double>(blocks)), mark_(work) {}

    [[nodiscard]] bool isDue(int liveNodes, std::size_t work) const {
        return since(work) >= patience_ * costOf(liveNodes);
    }

    /// While the sets grow, the work to come outweighs the work done, so this looks ahead.
    [[nodiscard]] bool isDueAfterStep(int liveNodes, std::size_t lastStepWork) const {
        return liveNodes / tuning::sifting::growthBetweenSteps >= nodesAfter_ &&
               costOf(liveNodes) <=
                   foresight_ * tuning::sifting::stepsAhead * static_cast<double>(lastStepWork);
    }

    [[nodiscard]] bool looksBetweenSteps(std::size_t work) const {
        return foresight_ * foresight_ * static_cast<double>(work) >=
               static_cast<double>(tuning::sifting::leastWorkBetweenSteps);
    }

    void expectLongSearch() { foresight_ = tuning::sifting::foresightInLongSearch; }
    void postpone(std::size_t work) { mark_ += (work - mark_) / 2; }

    void beforeSifting(int liveNodes, std::size_t work) {
        nodesBefore_ = liveNodes;
        mark_ = work;
    }

    void afterSifting(int liveNodes, std::size_t work) {
        workPerNodeAndBlock_ = tuning::sifting::workPerNodeMade * since(work) / (nodesBefore_ * blocks_);
        nodesAfter_ = liveNodes;
        const bool gainedMuch = liveNodes < tuning::sifting::goodRemainder * nodesBefore_;
        patience_ = gainedMuch ? patience_ / 2 : 2 * std::max(patience_, 1.0);
        mark_ = work;
    }

private:
    [[nodiscard]] double costOf(int liveNodes) const { return workPerNodeAndBlock_ * liveNodes * blocks_; }
    [[nodiscard]] double since(std::size_t work) const { return static_cast<double>(work - mark_); }

    double blocks_;
    std::size_t mark_;
    double workPerNodeAndBlock_ = tuning::sifting::workPerNodeAndBlock;
    double patience_ = 1;
    double foresight_ = 1;
    int nodesBefore_ = 1;
    int nodesAfter_ = 0;
};

}  // namespace fsmv
