#pragma once

#include "syntax/big_integer.h"
#include "variants/variant_set.h"

namespace fsmv {

[[nodiscard]] BigInteger countOf(const FeatureSpace& space, const VariantSet& set);

/// `part / whole`, for counts of any size; 0 if `whole` is.
[[nodiscard]] double shareOf(const BigInteger& part, const BigInteger& whole);

}  // namespace fsmv
