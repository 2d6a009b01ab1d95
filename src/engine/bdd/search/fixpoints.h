// The steps and least fixpoints under all temporal operators. Their results are right on reachable states.
#pragma once

#include "engine/bdd/search/explorer.h"
#include "engine/bdd/search/unfinished.h"

namespace fsmv {

/// `states` within `wanted`, or all of them if that is clearly the smaller BDD.
[[nodiscard]] Bdd narrowedIfCheaper(const Bdd& states, const Bdd& wanted);

class Fixpoints {
public:
    /// `system` may be the explorer's own, or its product with a tableau.
    Fixpoints(System& system, Explorer& explorer) : system_(system), explorer_(explorer) {}

    /// The states with a step into `states` that satisfies `onStep`.
    [[nodiscard]] Bdd existsNext(const Bdd& states, const Bdd& onStep = Bdd::constant(true));

    /// The states with a path through `meanwhile` into `goal`. With `asked`, it is right only on those.
    [[nodiscard]] Bdd existsUntil(const Bdd& meanwhile, const Bdd& goal,
                                  const Bdd& asked = Bdd::constant(true));

    /// The states of `within` that paths through it lead to from `from`. The forward search must be complete.
    [[nodiscard]] Bdd reachedFrom(const Bdd& from, const Bdd& within);

private:
    /// Absent if the step was put off, to let the forward search have its share.
    [[nodiscard]] std::optional<Bdd> sourcesOf(const Bdd& states, const Bdd& onStep);

    System& system_;
    Explorer& explorer_;
    Unfinished<Reachability> searches_;
};

}  // namespace fsmv
