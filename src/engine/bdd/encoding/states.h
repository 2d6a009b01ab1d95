// Single states within sets.
#pragma once

#include <algorithm>

#include "engine/bdd/encoding/encoder.h"

namespace fsmv {

/// A member of a set that is not empty, which keeps to `preferred` wherever the set's BDD lets it.
[[nodiscard]] inline Valuation pick(bdd set, Valuation preferred) {
    while (!isTrue(set)) {
        const int variable = bdd_var(set);
        if (isFalse(preferred[variable] ? bdd_high(set) : bdd_low(set))) preferred[variable].flip();
        set = preferred[variable] ? bdd_high(set) : bdd_low(set);
    }
    return preferred;
}

[[nodiscard]] inline bool holdsIn(bdd set, const Valuation& valuation) {
    while (!isTrue(set) && !isFalse(set)) set = valuation[bdd_var(set)] ? bdd_high(set) : bdd_low(set);
    return isTrue(set);
}

/// The set in which `variables` have their values from `valuation`.
[[nodiscard]] inline bdd cubeOf(const Valuation& valuation, std::vector<int> variables) {
    std::ranges::sort(variables, std::greater{}, bdd_var2level);
    bdd cube = bdd_true();
    for (const int variable : variables) cube &= literalOf(variable, valuation[variable]);
    return cube;
}

/// The values of the features in a member of `variants` that has the fewest.
[[nodiscard]] inline Valuation smallestVariant(const Layout& layout, const bdd& variants) {
    Valuation features(layout.size());
    const std::vector<bool> smallest = fewestTrue(variants, layout.featureBits());
    for (std::size_t i = 0; i < smallest.size(); ++i) features[layout.featureBits()[i]] = smallest[i];
    return features;
}

}  // namespace fsmv
