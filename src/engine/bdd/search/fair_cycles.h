// The one search for infinite paths that satisfy each justice condition infinitely often.
#pragma once

#include "engine/bdd/search/fixpoints.h"

namespace fsmv {

/// The Emerson-Lei fixpoint, with trimming as in OWCTY. A *colour* is a valuation of the features and the
/// other frozen variables. No step changes it, so a condition is applied again only to colours that have lost
/// states.
class FairCycles {
public:
    /// `system` may be the explorer's own, or its product with a tableau.
    FairCycles(System& system, Explorer& explorer, const Bdd& within);

    /// The states that start such a path within the given ones. After an interruption it goes on from there.
    [[nodiscard]] Bdd starts();

private:
    enum Party : std::uint8_t { Trimming, Conditions };

    void trim();
    void applyNextCondition();
    /// The states that are left in these colours, or in all if that is the smaller BDD.
    [[nodiscard]] Bdd leftIn(const Bdd& colours) const;
    void remove(const Bdd& states);

    System& system_;
    Explorer& explorer_;
    Fixpoints fixpoints_;
    Bdd left_;
    Bdd literals_;
    std::vector<Bdd> conditions_;
    /// The colours in which trimming, and each condition, may remove more.
    Bdd untrimmed_ = Bdd::constant(true);
    std::vector<Bdd> unchecked_;
    std::size_t nextCondition_ = 0;
    std::size_t turns_ = 0;
    WorkShares shares_{{{}, {}}};
};

/// Colours in which a path from `start` is fair and stays `within`: at least one for each variant that has
/// any. It looks only at what `start` leads to, which pays where each of several conditions needs a search.
/// Precondition: explorer.isComplete().
[[nodiscard]] Bdd coloursWithFairPath(System& system, Explorer& explorer, const Bdd& start,
                                      const Bdd& within);

}  // namespace fsmv
