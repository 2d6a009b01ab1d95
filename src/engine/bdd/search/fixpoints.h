// The backward fixpoints under all temporal operators. Their results are right on reachable states.
#pragma once

#include "engine/bdd/search/explorer.h"

namespace fsmv {

/// `states` within `wanted`, or all of them if that is clearly the smaller BDD.
[[nodiscard]] bdd narrowedIfCheaper(const bdd& states, const bdd& wanted);

class Fixpoints {
public:
    /// `system` may be the explorer's own, or its product with a tableau.
    Fixpoints(System& system, Explorer& explorer) : system_(system), explorer_(explorer) {}

    /// The states with a step into `states` that satisfies `onStep`.
    [[nodiscard]] bdd before(const bdd& states, const bdd& onStep = bdd_true());

    /// The states with a path through `meanwhile` into `goal`. `stillOpen` sees each approximation, and
    /// returns the values of the frozen variables for which the rest still matters.
    [[nodiscard]] bdd until(const bdd& meanwhile, const bdd& goal,
                            const std::function<bdd(const bdd&)>& stillOpen = {});

    /// The states with an infinite path within `states` that satisfies each justice condition infinitely
    /// often.
    [[nodiscard]] bdd always(const bdd& states);

private:
    System& system_;
    Explorer& explorer_;
};

}  // namespace fsmv
