// Which single variants to check for one specification.
#pragma once

#include "verify/ledger.h"

namespace fsmv {

/// A feature seldom mends what fewer features violate. So the variants that add to a violating one are
/// suspects, until one of them turns out to hold.
class Sampling {
public:
    Sampling(const Ledger& ledger, std::size_t spec);

    /// The undecided members of `variants` that no exact run has taken up.
    [[nodiscard]] VariantSet openIn(const VariantSet& variants) const {
        return (ledger_.open(spec_) & variants) - taken_;
    }
    [[nodiscard]] bool hasSuspectIn(const VariantSet& variants) const {
        return suspects_.meets(openIn(variants));
    }
    /// A suspect if there is one, and with as few features as can be, since those are the quickest to check.
    [[nodiscard]] VariantSet nextIn(const VariantSet& variants) const;
    /// For a second core. The next suspect's trace will refute most others, so this is none if possible.
    [[nodiscard]] VariantSet spareIn(const VariantSet& variants) const;
    /// The samples among `variants` that hold.
    [[nodiscard]] VariantSet holdingIn(const VariantSet& variants) const { return holding_ & variants; }

    /// Variants that differ only in features that cannot influence the specification count as one.
    [[nodiscard]] bool areMoreThan(const VariantSet& variants, int count) const;
    /// Whether refuting these is enough of a gain for `part` to look for more in the same way.
    [[nodiscard]] bool isWorthwhile(const VariantSet& refuted, const VariantSet& part) const;
    /// With all variants that must behave the same.
    [[nodiscard]] VariantSet withAlike(const VariantSet& variants) const {
        return space_.forgetting(variants, irrelevant_);
    }

    void noteTaken(const VariantSet& variants) { taken_ |= variants; }
    void noteHolding(const VariantSet& sample);
    /// The smallest of them, and all that add to it.
    void suspectAbove(const VariantSet& violating) { suspects_ |= above(violating); }
    /// The smallest of them alone.
    void suspect(const VariantSet& variants) { suspects_ |= space_.only(space_.smallest(variants)); }

private:
    [[nodiscard]] VariantSet above(const VariantSet& variants) const;

    const Ledger& ledger_;
    const FeatureSpace& space_;
    std::size_t spec_;
    FeatureIndices irrelevant_;
    VariantSet taken_;
    VariantSet holding_;
    VariantSet suspects_;
};

}  // namespace fsmv
