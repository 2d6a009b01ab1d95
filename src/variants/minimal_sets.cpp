#include "variants/minimal_sets.h"

#include <algorithm>
#include <climits>
#include <set>

#include "syntax/big_integer.h"

namespace fsmv {
namespace {

enum SetOperation : std::uint32_t { MinimalSolutions = 1, WithoutSupersets, Union, OverAllDesigns };

constexpr std::array<int, 2> noSizes{INT_MAX / 2, INT_MIN / 2};

}  // namespace

MinimalSets::Table::Entry& MinimalSets::Table::placeOf(const Key& key) {
    constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
    std::size_t place = (((key[0] * golden) ^ key[1]) * golden ^ key[2]) * golden >> 32;
    for (;; ++place) {
        Entry& entry = entries_[place & (entries_.size() - 1)];
        if (entry.key[0] == 0 || (entry.key[0] == key[0] && entry.key[1] == key[1] && entry.key[2] == key[2]))
            return entry;
    }
}

template <class Compute>
MinimalSets::Id MinimalSets::Table::memoised(const Key& key, Compute compute) {
    if (const Entry& known = placeOf(key); known.key[0] != 0) return known.value;
    const Id value = compute();
    if (2 * ++used_ > entries_.size()) {
        for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(2 * entries_.size()))) {
            if (entry.key[0] != 0) placeOf(entry.key) = entry;
        }
    }
    placeOf(key) = {key, value};
    return value;
}

MinimalSets::MinimalSets(const FeatureSpace& space, const VariantSet& set, const FeatureIndices& members,
                         Limits limits)
    : space_(space), isMember_(space.size()), workLeft_(limits.work), nodes_(2, {INT_MAX, noSet, noSet}) {
    for (const std::size_t feature : members) isMember_[feature] = true;
    for (std::size_t feature = 0; feature < space.size(); ++feature) {
        const std::size_t level = space.with(feature).diagram().topLevel();
        featureAt_.resize(std::max(featureAt_.size(), level + 1));
        featureAt_[level] = feature;
    }
    byDesign_ = minimalSolutions(set.diagram(), limits.size);
    all_ = isMember_ == std::vector(space.size(), true) ? byDesign_ : overAllDesigns(byDesign_);
    unique_ = computed_ = {};
    noteSizes();
}

void MinimalSets::spend() {
    throwIfCancelled();
    if (workLeft_-- == 0) throw OutOfWork{};
}

std::array<MinimalSets::Id, 2> MinimalSets::cofactors(Id sets, int level) const {
    const Node& top = nodes_[sets];
    if (top.level == level) return {top.without, top.with};
    return {sets, isMember(level) ? noSet : sets};
}

MinimalSets::Id MinimalSets::node(int level, Id without, Id with) {
    spend();
    if (with == (isMember(level) ? noSet : without)) return without;
    return unique_.memoised({static_cast<std::uint32_t>(level + 1), without, with}, [&] {
        nodes_.push_back({level, without, with});
        return static_cast<Id>(nodes_.size() - 1);
    });
}

MinimalSets::Id MinimalSets::minimalSolutions(const Bdd& set, std::size_t size) {
    if (set.isConstant()) return isTrue(set) ? emptySet : noSet;
    return computed_.memoised({MinimalSolutions, static_cast<Id>(set.id()), static_cast<Id>(size)}, [&] {
        const int level = set.topLevel();
        const Id without = minimalSolutions(set.child(false), size);
        if (!isMember(level)) return node(level, without, minimalSolutions(set.child(true), size));
        if (size == 0 || without == emptySet) return without;
        const Id with = minimalSolutions(set.child(true), size == SIZE_MAX ? size : size - 1);
        return node(level, without, withoutSupersets(with, without));
    });
}

MinimalSets::Id MinimalSets::withoutSupersets(Id sets, Id of) {
    // A member that none of `sets` has is in none of their subsets.
    while (nodes_[of].level < nodes_[sets].level && isMember(nodes_[of].level)) of = nodes_[of].without;
    if (sets == noSet || of == emptySet || sets == of) return noSet;
    if (of == noSet) return sets;
    return computed_.memoised({WithoutSupersets, sets, of}, [&] {
        const int level = std::min(nodes_[sets].level, nodes_[of].level);
        const auto [setsWithout, setsWith] = cofactors(sets, level);
        const auto [ofWithout, ofWith] = cofactors(of, level);
        const Id with = withoutSupersets(setsWith, ofWith);
        return node(level, withoutSupersets(setsWithout, ofWithout),
                    isMember(level) ? withoutSupersets(with, ofWithout) : with);
    });
}

MinimalSets::Id MinimalSets::unite(Id first, Id second) {
    if (first > second) std::swap(first, second);
    if (first == noSet || first == second) return second;
    return computed_.memoised({Union, first, second}, [&] {
        const int level = std::min(nodes_[first].level, nodes_[second].level);
        const auto [firstWithout, firstWith] = cofactors(first, level);
        const auto [secondWithout, secondWith] = cofactors(second, level);
        return node(level, unite(firstWithout, secondWithout), unite(firstWith, secondWith));
    });
}

MinimalSets::Id MinimalSets::overAllDesigns(Id sets) {
    if (sets <= emptySet) return sets;
    return computed_.memoised({OverAllDesigns, sets, 0}, [&] {
        const Node top = nodes_[sets];
        const Id without = overAllDesigns(top.without);
        const Id with = overAllDesigns(top.with);
        return isMember(top.level) ? node(top.level, without, with) : unite(without, with);
    });
}

// A node comes after its branches.
void MinimalSets::noteSizes() {
    std::vector<bool> isUsed(nodes_.size());
    isUsed[all_] = true;
    for (Id sets = all_; sets > emptySet; --sets) {
        if (isUsed[sets]) isUsed[nodes_[sets].without] = isUsed[nodes_[sets].with] = true;
    }
    sizes_.assign(nodes_.size(), noSizes);
    sizes_[emptySet] = {0, 0};
    for (Id sets = emptySet + 1; sets <= all_; ++sets) {
        const auto [level, without, with] = nodes_[sets];
        if (isUsed[sets])
            sizes_[sets] = {std::min(sizes_[without][0], sizes_[with][0] + 1),
                            std::max(sizes_[without][1], sizes_[with][1] + 1)};
    }
}

std::vector<std::string> MinimalSets::countsBySize() const {
    // For each node, from its least size on.
    std::vector<std::vector<BigInteger>> counts(nodes_.size());
    counts[emptySet] = {1};
    for (Id sets = emptySet + 1; sets <= all_; ++sets) {
        if (sizes_[sets] == noSizes) continue;
        throwIfCancelled();
        const int least = sizes_[sets][0];
        counts[sets].resize(sizes_[sets][1] - least + 1);
        for (const auto& [branch, added] :
             {std::pair(nodes_[sets].without, 0), std::pair(nodes_[sets].with, 1)}) {
            for (std::size_t i = 0; i < counts[branch].size(); ++i)
                counts[sets][sizes_[branch][0] + added - least + i] += counts[branch][i];
        }
    }
    std::vector<std::string> decimals(all_ == noSet ? 0 : sizes_[all_][0], "0");
    for (const BigInteger& count : counts[all_]) decimals.push_back(count.str());
    return decimals;
}

std::vector<FeatureIndices> MinimalSets::smallest(std::size_t most) const {
    std::vector<FeatureIndices> found;
    FeatureIndices chosen;
    std::set<std::pair<Id, int>> fruitless;
    const std::function<void(Id, int)> collect = [&](Id sets, int size) {
        if (found.size() == most || size < sizes_[sets][0] || size > sizes_[sets][1] ||
            fruitless.contains({sets, size}))
            return;
        const std::size_t before = found.size();
        if (sets == emptySet) {
            std::ranges::sort(found.emplace_back(chosen));
            return;
        }
        chosen.push_back(featureAt_[nodes_[sets].level]);
        collect(nodes_[sets].with, size - 1);
        chosen.pop_back();
        collect(nodes_[sets].without, size);
        if (found.size() == before) fruitless.emplace(sets, size);
    };
    for (int size = sizes_[all_][0]; size <= sizes_[all_][1]; ++size) {
        const std::ptrdiff_t smaller = std::ssize(found);
        collect(all_, size);
        std::sort(found.begin() + smaller, found.end());
    }
    return found;
}

VariantSet MinimalSets::designsWith(const FeatureIndices& features) const {
    std::vector<int> levels;
    for (const std::size_t feature : features) levels.push_back(space_.with(feature).diagram().topLevel());
    std::ranges::sort(levels);
    levels.push_back(INT_MAX);
    // A node is reached with all the members above it taken, so it alone is a key.
    std::unordered_map<Id, VariantSet> memo;
    const std::function<VariantSet(Id, std::size_t)> descend = [&](Id sets, std::size_t taken) -> VariantSet {
        const Node top = nodes_[sets];
        if (sets == noSet || top.level > levels[taken]) return {};
        if (sets == emptySet) return VariantSet::all();
        return memoised(memo, sets, [&] {
            if (top.level == levels[taken]) return descend(top.with, taken + 1);
            if (isMember(top.level)) return descend(top.without, taken);
            return VariantSet(ifThenElse(space_.with(featureAt_[top.level]).diagram(),
                                         descend(top.with, taken).diagram(),
                                         descend(top.without, taken).diagram()));
        });
    };
    return descend(byDesign_, 0);
}

}  // namespace fsmv
