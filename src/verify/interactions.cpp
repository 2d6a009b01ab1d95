#include "verify/interactions.h"

#include <algorithm>

#include "tuning.h"
#include "variants/minimal_sets.h"

namespace fsmv {
namespace {

constexpr std::size_t mostInteractionsShown = 5;

/// Only the features that the model reads can interact, and only those that a variant may lack. They are
/// compared under the same values of the parameters.
class InteractionSearch {
public:
    InteractionSearch(const ProductLine& line, const SpecResult& result)
        : space_(line.space), optional_(featuresIn(line.model)) {
        const FeatureIndices unread = space_.allExcept(optional_);
        variants_ = space_.forgetting(line.variants, unread);
        holds_ = space_.forgetting(result.holds, unread);
        violated_ = space_.forgetting(result.violated, unread);
        std::erase_if(optional_, [&](std::size_t feature) {
            return space_.isBit(feature) || space_.fixedValue(variants_, feature);
        });
    }

    /// Those of at most this size. Absent if that takes too much work.
    [[nodiscard]] std::optional<Interactions> upTo(std::size_t size) const try {
        using namespace tuning::description;
        const MinimalSets minimal(space_, violated_, optional_,
                                  {.size = size, .work = mostWorkForInteractions});
        const std::size_t most = optional_.size() + mostInteractionsTried;
        const std::vector<FeatureIndices> sets = minimal.smallest(most + 1);
        Interactions found{
            {},
            size < SIZE_MAX || sets.size() > most ? Interactions::Rest::Unknown : Interactions::Rest::None};
        for (const FeatureIndices& together : sets) {
            const auto interaction =
                together.size() < 2 ? std::nullopt : interactionOf(together, minimal.designsWith(together));
            if (!interaction) continue;
            if (found.listed.size() == mostInteractionsShown)
                return Interactions{found.listed, Interactions::Rest::Some};
            found.listed.push_back(*interaction);
        }
        return found;
    } catch (const MinimalSets::OutOfWork&) {
        return std::nullopt;
    }

    [[nodiscard]] std::size_t largestSize() const { return optional_.size(); }

private:
    [[nodiscard]] std::optional<Interactions::Set> interactionOf(const FeatureIndices& together,
                                                                 const VariantSet& designs) const {
        const VariantSet alike = space_.bits().empty()
                                     ? variants_
                                     : variants_ & space_.forgetting(space_.only(space_.smallest(designs)),
                                                                     space_.allExcept(space_.bits()));
        FeatureIndices dependent;
        for (const std::size_t feature : together) {
            if (space_.bits().empty() && isHarmlessAsOnlyFeature(feature)) continue;
            const VariantSet having = alike & space_.with(feature);
            if (space_.has(holds_, space_.smallest(having))) continue;
            const auto isNeeded = [&](std::size_t other) {
                return other != feature && space_.with(other).contains(having);
            };
            if (std::ranges::none_of(together, isNeeded)) return std::nullopt;
            dependent.push_back(feature);
        }
        return dependent.size() < together.size() ? std::optional(Interactions::Set{together, dependent})
                                                  : std::nullopt;
    }

    /// The usual case, which needs no search for the smallest variant with the feature.
    [[nodiscard]] bool isHarmlessAsOnlyFeature(std::size_t feature) const {
        Variant alone(space_.size());
        alone[feature] = true;
        return space_.has(holds_, alone);
    }

    const FeatureSpace& space_;
    FeatureIndices optional_;
    VariantSet variants_;
    VariantSet holds_;
    VariantSet violated_;
};

}  // namespace

Interactions interactionsIn(const ProductLine& line, const SpecResult& result) {
    const InteractionSearch search(line, result);
    // Pairs are found much sooner than all sets, and where the violators are intricate they mostly fill the
    // list.
    Interactions found = search.upTo(2).value_or(Interactions{{}, Interactions::Rest::Unknown});
    if (found.rest == Interactions::Rest::Some) return found;
    if (const auto all = search.upTo(SIZE_MAX)) return *all;
    for (std::size_t size = 3; size <= search.largestSize() && found.rest != Interactions::Rest::Some;
         ++size) {
        const auto more = search.upTo(size);
        if (!more) break;
        found = *more;
    }
    return found;
}

}  // namespace fsmv
