// The forward search for reachable states, which runs in the gaps of the backward fixpoints.
#pragma once

#include "engine/bdd/search/pruned_relation.h"
#include "engine/bdd/search/reachability.h"
#include "runtime/work_shares.h"
#include "tuning.h"

namespace fsmv {

/// Knowing the reachable states can shrink every other set, or it can cost far more than all else. So the
/// search gets a share of the work, and its result is used from the moment that it is complete.
class Explorer {
public:
    Explorer(System& system, double share);
    /// For a product of the system of `base`. That search comes first, since other products gain from it too.
    Explorer(System& product, Explorer& base);

    /// Takes one step if the search has had less than its share.
    bool stepIfDue();
    /// Precondition: !isComplete().
    void step();

    /// The result of a backward step. Absent if it took so long that it was given up, to let this search have
    /// its share; the next try may then take longer.
    [[nodiscard]] std::optional<Bdd> unlessTooLong(const std::function<Bdd()>& backwardStep);

    [[nodiscard]] bool isComplete() const { return forward_.isComplete(); }
    [[nodiscard]] const Bdd& reached() const { return forward_.reached(); }
    /// A set that no step leaves, and that has every reachable state.
    [[nodiscard]] const Bdd& care() const;
    /// For `system`, if that is the one explored and the search is complete; otherwise null.
    [[nodiscard]] PrunedRelation* prunedRelationOf(const System& system);

private:
    enum Party : std::uint8_t { Backward, Forward };

    void setShare(double share);

    System& system_;
    Explorer* base_ = nullptr;
    double share_;
    WorkShares directions_;
    Reachability forward_;
    std::optional<PrunedRelation> pruned_;
    std::size_t workAtStart_;
    std::size_t longestBackwardStep_ = tuning::search::longestFirstStep;
};

}  // namespace fsmv
