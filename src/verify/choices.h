// What to build: the variants that pass, the faults that break each design, and the best of those that pass.
#pragma once

#include "variants/configurations.h"
#include "verify/results.h"

namespace fsmv {

struct CutSets {
    struct Listed {
        FeatureIndices faults;
        VariantSet designs;
    };

    /// In decimal, from size 0.
    std::vector<std::string> countsBySize;
    /// The smallest, and among them all of at most one fault.
    std::vector<Listed> listed;
};

struct Best {
    /// For each goal, in decimal.
    std::vector<std::string> values;
    std::string count;
    /// A design has the first of its selected sets of faults, which is usually none.
    Configurations::Product example;
};

struct Recommendation {
    /// Absent if nothing satisfies.
    std::optional<Best> best;
    bool couldUnknownBeBetter = false;
};

/// Those for which every specification holds, and is known not to do so vacuously.
[[nodiscard]] VariantSet satisfyingIn(const ProductLine& line, const Results& results);

/// The variants that differ from a member of `set` only in their faults.
[[nodiscard]] VariantSet designsOf(const ProductLine& line, const VariantSet& set);

/// Precondition: no variant is unknown.
[[nodiscard]] CutSets cutSetsOf(const ProductLine& line, const SpecResult& result);

/// Preconditions: there are goals, and all features are counted.
[[nodiscard]] Recommendation recommendationFor(const ProductLine& line, const Results& results);

}  // namespace fsmv
