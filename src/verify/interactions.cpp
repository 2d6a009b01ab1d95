#include "verify/interactions.h"

#include <algorithm>

#include "logic/bdd/manager.h"
#include "tuning.h"

namespace fsmv {

Interactions interactionsIn(const ProductLine& line, const SpecResult& result) {
    constexpr std::size_t mostShown = 5;
    const FeatureSpace& space = line.space;
    // Only the features that the model reads can interact, and only those that a variant may lack.
    FeatureIndices optional = featuresIn(line.model);
    const FeatureIndices unread = space.allExcept(optional);
    const VariantSet variants = space.forgetting(line.variants, unread);
    const VariantSet holds = space.forgetting(result.holds, unread);
    std::erase_if(optional, [&](std::size_t feature) {
        return space.isBit(feature) || space.fixedValue(variants, feature);
    });
    const FeatureIndices features = space.allExcept(space.bits());
    std::unordered_map<std::size_t, bool> harmless;
    // Features are compared under the same values of the parameters.
    VariantSet values = VariantSet::all();
    const auto isHarmlessAlone = [&](std::size_t feature) {
        return memoised(harmless, feature, [&] {
            return space.has(holds, space.smallest(variants & values & space.with(feature)));
        });
    };

    const std::size_t start = bddWork();
    std::vector<Interactions::Set> found;
    VariantSet left = space.forgetting(result.violated, unread);
    for (std::size_t tried = 0;
         tried < tuning::description::mostInteractionsTried &&
         bddWork() - start <= tuning::description::mostWork && found.size() <= mostShown && !left.empty();
         ++tried) {
        const Variant variant = space.smallest(left);
        FeatureIndices together;
        VariantSet supersets = VariantSet::all();
        for (const std::size_t feature : optional) {
            if (!variant[feature]) continue;
            together.push_back(feature);
            supersets &= space.with(feature);
        }
        if (!space.bits().empty()) {
            values = space.forgetting(space.only(variant), features);
            harmless.clear();
            supersets &=
                space.forgetting(left & space.forgetting(space.only(variant), space.bits()), features);
        }
        left -= supersets;
        if (together.size() < 2 || std::ranges::count(found, together, &Interactions::Set::features) > 0)
            continue;
        const auto needsAnother = [&](std::size_t feature) {
            const VariantSet having = variants & values & space.with(feature);
            return std::ranges::any_of(together, [&](std::size_t other) {
                return other != feature && space.with(other).contains(having);
            });
        };
        FeatureIndices dependent;
        const bool isInteraction = std::ranges::all_of(together, [&](std::size_t feature) {
            return isHarmlessAlone(feature) || needsAnother(dependent.emplace_back(feature));
        });
        if (isInteraction && dependent.size() < together.size()) found.push_back({together, dependent});
    }
    if (found.size() <= mostShown)
        return {found, left.empty() ? Interactions::Rest::None : Interactions::Rest::Unknown};
    found.pop_back();
    return {found, Interactions::Rest::Some};
}

}  // namespace fsmv
