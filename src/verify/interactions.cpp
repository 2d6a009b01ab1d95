#include "verify/interactions.h"

#include <algorithm>

#include "tuning.h"

namespace fsmv {

std::vector<FeatureIndices> interactionsIn(const ProductLine& line, const SpecResult& result) {
    constexpr std::size_t mostShown = 5;
    const FeatureSpace& space = line.space;
    // Only the features that the model reads can interact, and only those that a variant may lack.
    FeatureIndices optional = featuresIn(line.model);
    const FeatureIndices unread = space.allExcept(optional);
    const VariantSet variants = space.forgetting(line.variants, unread);
    const VariantSet holds = space.forgetting(result.holds, unread);
    std::erase_if(optional,
                  [&](std::size_t feature) { return space.fixedValue(variants, feature).has_value(); });
    std::unordered_map<std::size_t, bool> harmless;
    const auto isHarmlessAlone = [&](std::size_t feature) {
        return memoised(harmless, feature,
                        [&] { return space.has(holds, space.smallest(variants & space.with(feature))); });
    };

    std::vector<FeatureIndices> found;
    VariantSet left = space.forgetting(result.violated, unread);
    for (std::size_t tried = 0;
         tried < tuning::description::mostInteractionsTried && found.size() < mostShown && !left.empty();
         ++tried) {
        const Variant variant = space.smallest(left);
        FeatureIndices together;
        VariantSet supersets = VariantSet::all();
        for (const std::size_t feature : optional) {
            if (!variant[feature]) continue;
            together.push_back(feature);
            supersets &= space.with(feature);
        }
        left -= supersets;
        if (together.size() > 1 && std::ranges::all_of(together, isHarmlessAlone)) found.push_back(together);
    }
    return found;
}

}  // namespace fsmv
