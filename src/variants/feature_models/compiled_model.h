// A feature model whose configurations can be counted and listed.
#pragma once

#include <memory>

#include "syntax/big_integer.h"
#include "variants/feature_models/clauses.h"

namespace fsmv {

class CompiledModel {
public:
    /// By variable. Only the hidden features are of use.
    using Solution = std::vector<bool>;

    struct Optimum {
        BigInteger count;
        Variant variant;
        Solution solution;
    };

    CompiledModel(Dnnf graph, const FeatureClauses& clauses, const FeatureSpace& space);
    ~CompiledModel();

    /// The variants that the hidden features can complete.
    [[nodiscard]] const VariantSet& valid() const { return valid_; }

    /// Of the configurations that complete the members of `set`.
    [[nodiscard]] BigInteger count(const VariantSet& set) const;
    /// A member with the fewest features, the hidden ones included.
    [[nodiscard]] Variant smallest(const VariantSet& set) const;

    /// The configurations in `set` with the least sum of `weights`, which are by the atoms of amounts.h.
    [[nodiscard]] Optimum cheapest(const VariantSet& set, const std::vector<BigInteger>& weights) const;
    /// With the fewest features, and of those the earliest.
    [[nodiscard]] Solution completed(const Variant& variant) const;
    void forEachCompletion(const Variant& variant, const std::function<void(const Solution&)>& visit) const;

private:
    struct Measures;

    [[nodiscard]] VariantSet plainest(const VariantSet& set) const;

    Dnnf graph_;
    const FeatureClauses& clauses_;
    const FeatureSpace& space_;
    VariantSet valid_;
    std::unique_ptr<Measures> measures_;
};

}  // namespace fsmv
