#include "logic/bdd/bdd_blaster.h"

#include "logic/bdd/weighted_sums.h"
#include "logic/bit_blaster_impl.h"

namespace fsmv {

template class BitBlaster<Bdd>;

std::optional<Bdd> BddBlaster::compareDirectly(Expr comparison) {
    if (comparison.has(ReadsState | ReadsInput)) return std::nullopt;
    return compareWeightedSums(comparison, [this](Expr part) { return condition(part); });
}

}  // namespace fsmv
