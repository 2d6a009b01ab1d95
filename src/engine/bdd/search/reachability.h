// The one search for all that can be reached, forward or backward.
#pragma once

#include "engine/bdd/encoding/system.h"
#include "engine/bdd/search/saturation.h"
#include "runtime/work_shares.h"
#include "tuning.h"

namespace fsmv {

/// It goes breadth first. Where the system has events, saturation takes turns with that, and the first to
/// finish ends both. Results are right on reachable states.
class Reachability {
public:
    /// The states one step away from these. It must change nothing, as it may be interrupted. If it returns
    /// nothing, it is asked again.
    using Neighbours = std::function<std::optional<Bdd>(const Bdd&)>;

    /// For `from`, and the states of `within` that paths through `within` connect to it.
    Reachability(System& system, Direction direction, Bdd within, const Bdd& from);

    /// Precondition: !isComplete(). States outside `care` may be left out.
    void step(const Bdd& care, const Neighbours& neighbours);

    [[nodiscard]] bool isComplete() const { return isFalse(frontier_); }
    [[nodiscard]] const Bdd& reached() const { return reached_; }
    /// The states that the breadth-first search added last.
    [[nodiscard]] const Bdd& frontier() const { return frontier_; }

private:
    enum Schedule : std::uint8_t { BreadthFirst, Saturating };

    [[nodiscard]] double weightOfSaturation();
    void saturate(const Bdd& care);
    void stepBreadthFirst(const Neighbours& neighbours);

    System& system_;
    Direction direction_;
    Bdd within_;
    Bdd reached_;
    Bdd frontier_;
    std::optional<Saturation> saturation_;
    WorkShares schedules_{{{}, {}}};
    std::size_t depth_ = 0;
    std::size_t longestStep_ = tuning::events::leastTurn;
    /// It has found more states than the breadth-first search.
    bool isSaturationAhead_ = false;
};

}  // namespace fsmv
