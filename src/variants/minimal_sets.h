// Rauzy's minimal solutions ("New algorithms for fault trees analysis", 1993), for any set of variants.
#pragma once

#include <array>

#include "variants/variant_set.h"

namespace fsmv {

/// Some features are *members*, and the values of all others are a *design*. For each design, this holds the
/// sets of members with which the variant is in a given set, and with no proper subset of which it is. The
/// set need not be monotone. One diagram holds them all: it is zero-suppressed in the members, and a BDD in
/// the others.
class MinimalSets {
public:
    struct Limits {
        std::size_t size = SIZE_MAX;
        std::size_t work = SIZE_MAX;
    };
    struct OutOfWork {};

    /// Throws `OutOfWork` past the limit.
    MinimalSets(const FeatureSpace& space, const VariantSet& set, const FeatureIndices& members,
                Limits limits);

    /// In decimal, how many different sets of each size there are, from size 0, over all designs.
    [[nodiscard]] std::vector<std::string> countsBySize() const;
    /// Up to `most` of them, by size and then by their features. No smaller set is left out.
    [[nodiscard]] std::vector<FeatureIndices> smallest(std::size_t most) const;
    /// The designs for which `features`, in ascending order, is one of the sets.
    [[nodiscard]] VariantSet designsWith(const FeatureIndices& features) const;

private:
    using Id = std::uint32_t;
    static constexpr Id noSet = 0;
    static constexpr Id emptySet = 1;

    struct Node {
        int level;
        Id without;
        Id with;
    };

    /// Open addressing, since these tables take nearly all the time. No key starts with 0.
    class Table {
    public:
        using Key = std::array<std::uint32_t, 3>;
        template <class Compute>
        Id memoised(const Key& key, Compute compute);

    private:
        struct Entry {
            Key key;
            Id value;
        };
        Entry& placeOf(const Key& key);

        std::vector<Entry> entries_ = std::vector<Entry>(64);
        std::size_t used_ = 0;
    };

    [[nodiscard]] bool isMember(int level) const { return isMember_[featureAt_[level]]; }
    [[nodiscard]] std::array<Id, 2> cofactors(Id sets, int level) const;
    void spend();
    Id node(int level, Id without, Id with);
    Id minimalSolutions(const Bdd& set, std::size_t size);
    Id withoutSupersets(Id sets, Id of);
    Id unite(Id first, Id second);
    Id overAllDesigns(Id sets);
    void noteSizes();

    const FeatureSpace& space_;
    std::vector<bool> isMember_;
    /// By the level in the order.
    FeatureIndices featureAt_;
    std::size_t workLeft_;
    std::vector<Node> nodes_;
    Table unique_;
    Table computed_;
    Id byDesign_ = noSet;
    Id all_ = noSet;
    /// By node, the least and the greatest size of its sets. Those that `all_` does not lead to have no
    /// sizes.
    std::vector<std::array<int, 2>> sizes_;
};

}  // namespace fsmv
