// Single states within sets.
#pragma once

#include <algorithm>

#include "engine/bdd/encoding/encoder.h"

namespace fsmv {

/// A member of a set that is not empty, which keeps to `preferred` wherever the set's BDD lets it.
[[nodiscard]] inline Valuation pick(Bdd set, Valuation preferred) {
    while (!isTrue(set)) {
        const int variable = set.topVariable();
        if (isFalse(set.child(preferred[variable]))) preferred[variable].flip();
        set = set.child(preferred[variable]);
    }
    return preferred;
}

[[nodiscard]] inline bool holdsIn(Bdd set, const Valuation& valuation) {
    while (!set.isConstant()) set = set.child(valuation[set.topVariable()]);
    return isTrue(set);
}

/// The set in which `variables` have their values from `valuation`.
[[nodiscard]] inline Bdd cubeOf(const Valuation& valuation, std::vector<int> variables) {
    std::ranges::sort(variables, std::greater{}, levelOf);
    Bdd cube = Bdd::constant(true);
    for (const int variable : variables) cube &= Bdd::literal(variable, valuation[variable]);
    return cube;
}

/// The steps that change none of these state bits.
[[nodiscard]] inline Bdd keeping(std::span<const int> bits) {
    std::vector<Bdd> kept;
    for (const int bit : bits) kept.push_back(iff(Bdd::literal(bit), Bdd::literal(bit + 1)));
    return conjunction(std::move(kept));
}

/// The values of the features in a member of `variants` that has the fewest.
[[nodiscard]] inline Valuation smallestVariant(const Layout& layout, const Bdd& variants) {
    Valuation features(layout.size());
    const std::vector<bool> smallest = layout.smallestOf(variants);
    for (std::size_t i = 0; i < smallest.size(); ++i) features[layout.featureBits()[i]] = smallest[i];
    return features;
}

}  // namespace fsmv
