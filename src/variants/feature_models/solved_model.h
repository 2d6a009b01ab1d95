// What a SAT solver can tell of a feature model of any size.
#pragma once

#include "variants/feature_models/clauses.h"

namespace fsmv {

/// The variants that the hidden features can complete.
[[nodiscard]] VariantSet validBySat(const FeatureClauses& clauses);

/// By variable, the values in a configuration with a valid variant. No hidden feature of it can be left out
/// without adding another.
[[nodiscard]] std::vector<bool> completedBySat(const FeatureClauses& clauses, const FeatureSpace& space,
                                               const Variant& variant);

/// The positive backbone: by variable, whether it is true in every solution. Only the first `variables` are
/// examined.
[[nodiscard]] std::vector<bool> alwaysTrueIn(const Cnf& cnf, int variables);

}  // namespace fsmv
