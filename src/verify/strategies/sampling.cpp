#include "verify/strategies/sampling.h"

#include <cmath>

#include "tuning.h"

namespace fsmv {

Sampling::Sampling(const Ledger& ledger, std::size_t spec)
    : ledger_(ledger),
      space_(ledger.space()),
      spec_(spec),
      irrelevant_(space_.allExcept(featuresIn(ledger.coneOf(spec)))) {}

VariantSet Sampling::nextIn(const VariantSet& variants) const {
    const VariantSet open = openIn(variants);
    return space_.only(space_.smallest(open.meets(suspects_) ? open & suspects_ : open));
}

VariantSet Sampling::spareIn(const VariantSet& variants) const {
    const VariantSet open = openIn(variants);
    return space_.only(space_.smallest(suspects_.contains(open) ? open : open - suspects_));
}

bool Sampling::areMoreThan(const VariantSet& variants, int count) const {
    return roughCountOf(space_, withAlike(variants)) >
           std::ldexp(static_cast<long double>(count), static_cast<int>(irrelevant_.size()));
}

bool Sampling::isWorthwhile(const VariantSet& refuted, const VariantSet& part) const {
    const VariantSet open = ledger_.open(spec_) & part;
    return areMoreThan(refuted & ledger_.line().variants, tuning::strategy::worthwhileRefutation - 1) &&
           roughCountOf(space_, refuted & open) * tuning::strategy::mostTracesPerPart >=
               roughCountOf(space_, open);
}

void Sampling::noteHolding(const VariantSet& sample) {
    holding_ |= sample;
    if (sample.meets(suspects_)) suspects_ -= above(sample);
}

VariantSet Sampling::above(const VariantSet& variants) const {
    const Variant smallest = space_.smallest(variants);
    VariantSet larger = VariantSet::all();
    for (const std::size_t feature : space_.allExcept(irrelevant_)) {
        if (smallest[feature] && !space_.isBit(feature)) larger &= space_.with(feature);
    }
    return larger;
}

}  // namespace fsmv
