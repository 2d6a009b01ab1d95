// The steps and least fixpoints under all temporal operators. Their results are right on reachable states.
#pragma once

#include "engine/bdd/search/explorer.h"
#include "engine/bdd/search/unfinished.h"

namespace fsmv {

/// `states` within `wanted`, or all of them if that is clearly the smaller BDD.
[[nodiscard]] Bdd narrowedIfCheaper(const Bdd& states, const Bdd& wanted);

/// Literals that hold in all of `states`; none if that is a large BDD. As a condition on the steps of a
/// search within those states, they cut the relation down and make no set larger.
[[nodiscard]] Bdd impliedLiterals(const Bdd& states);

class Fixpoints {
public:
    /// `system` may be the explorer's own, or its product with a tableau.
    Fixpoints(System& system, Explorer& explorer) : system_(system), explorer_(explorer) {}

    /// The states with a step into `states` that satisfies `onStep`. It is right on `among`.
    [[nodiscard]] Bdd existsNext(const Bdd& states, const Bdd& onStep = Bdd::constant(true),
                                 const Bdd& among = Bdd::constant(true));

    /// The states with a path through `meanwhile` into `goal`. With `asked`, it is right only on those.
    [[nodiscard]] Bdd existsUntil(const Bdd& meanwhile, const Bdd& goal,
                                  const Bdd& asked = Bdd::constant(true));

    /// The states of `within` that paths through it lead to from `from`. The forward search must be complete.
    [[nodiscard]] Bdd reachedFrom(const Bdd& from, const Bdd& within);

private:
    /// Absent if the step was put off, to let the forward search have its share.
    [[nodiscard]] std::optional<Bdd> sourcesOf(const Bdd& states, const Bdd& onStep,
                                               const PrunedRelation::Sources& among);
    /// The reachable states of `among`, less those of other colours than `states` if that is the smaller BDD.
    [[nodiscard]] Bdd inColoursOf(const Bdd& states, const Bdd& among) const;

    System& system_;
    Explorer& explorer_;
    Unfinished<Reachability> searches_;
};

}  // namespace fsmv
