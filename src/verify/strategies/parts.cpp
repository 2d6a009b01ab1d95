#include "verify/strategies/parts.h"

#include <fmt/core.h>

#include <algorithm>

#include "tuning.h"
#include "variants/description.h"
#include "variants/values.h"
#include "verify/strategies/splitting.h"

namespace fsmv {
namespace {

std::optional<std::size_t> featureNamedFor(const Part& part, const VariantSet& open, const Ledger& ledger) {
    return namedFeature(ledger.line().model.specs[part.spec].formula, ledger.space(), open);
}

bool isAbstractedIn(const Part& part, std::size_t feature, const Ledger& ledger) {
    return std::ranges::binary_search(ledger.line().ignored, feature) &&
           !std::ranges::binary_search(part.kept, feature);
}

FinerPart keeping(const FeatureIndices& features, const Part& part, std::string origin) {
    FinerPart finer{part.variants(), std::move(origin), part.kept};
    finer.kept.insert(finer.kept.end(), features.begin(), features.end());
    std::ranges::sort(finer.kept);
    return finer;
}

std::optional<FinerPart> withSpuriousKept(const Part& part, const VariantSet& open, const Ledger& ledger) {
    const std::optional<std::size_t> feature = part.spuriousFeature;
    if (!feature || part.kept.size() >= tuning::strategy::mostFeaturesKept ||
        !isAbstractedIn(part, *feature, ledger) || featureNamedFor(part, open, ledger))
        return std::nullopt;
    const FeatureSpace& space = ledger.space();
    return keeping(featuresIn(space.variableOf(*feature)), part,
                   fmt::format("{} stays concrete, as it made a trace spurious", space.name(*feature)));
}

// A missing step leaves no trace that could blame a feature. Several may have to be concrete before any
// variant is proved, so a split on each in turn would fail at every level above the last.
std::optional<FinerPart> withNearestKept(const Part& part, const VariantSet& open, const Ledger& ledger) {
    using namespace tuning::strategy;
    const FeatureSpace& space = ledger.space();
    if (part.kept.size() >= mostKeptForMustSteps) return std::nullopt;
    const std::size_t wanted = std::min(keptAtOnceForMustSteps, mostKeptForMustSteps - part.kept.size());
    FeatureIndices features;
    offerNearestFeatures(ledger.coneOf(part.spec), space, open, [&](std::size_t feature) {
        if (!space.isBit(feature) && isAbstractedIn(part, feature, ledger)) features.push_back(feature);
        return features.size() == wanted;
    });
    if (features.empty()) return std::nullopt;
    return keeping(features, part, "the nearest features stay concrete, for more must steps");
}

std::pair<std::size_t, std::string_view> featureToSplit(const Part& part, const VariantSet& open,
                                                        const Ledger& ledger) {
    const FeatureSpace& space = ledger.space();
    const SpecResult& known = ledger.results().specs[part.spec];
    if (const auto feature = featureNamedFor(part, open, ledger))
        return {*feature, "the specification names it"};
    if (const auto feature =
            separatingFeature(known.holds & part.variants(), known.violated & part.variants(), space, open))
        return {*feature, "it separates the verdicts so far"};
    if (part.spuriousFeature && !space.fixedValue(open, *part.spuriousFeature))
        return {*part.spuriousFeature, "it made a trace spurious"};
    return {nearestFeature(ledger.coneOf(part.spec), space, open).value(),
            "it is nearest to the specification"};
}

}  // namespace

std::vector<FinerPart> carved(const Part& part, const Variant& holding, const Ledger& ledger) {
    const VariantSet around =
        cubeAround(holding, part.variants(), ledger.results().specs[part.spec].violated, ledger.space());
    return {{around, "around a sample that holds, with no known violation"},
            {part.variants() - around, "the rest"}};
}

std::optional<FinerPart> withMoreKept(const Part& part, const VariantSet& open, const Ledger& ledger) {
    if (part.hasLoneViolator) return std::nullopt;
    if (auto finer = part.lacksMustSteps ? withNearestKept(part, open, ledger) : std::nullopt) return finer;
    return withSpuriousKept(part, open, ledger);
}

std::vector<FinerPart> halvesOf(const Part& part, const VariantSet& open, const Ledger& ledger) {
    const FeatureSpace& space = ledger.space();
    const auto [chosen, reason] = featureToSplit(part, open, ledger);
    const std::size_t feature = dividerOf(space, open, space.variableOf(chosen)).value();
    std::vector<FinerPart> halves;
    for (const bool on : {false, true}) {
        const std::string half = space.isBit(feature)
                                     ? "with " + describeHalf(space, feature, on, part.variants())
                                     : (on ? "with " : "without ") + space.name(feature);
        halves.push_back({part.variants() & space.with(feature, on), fmt::format("{}, as {}", half, reason)});
    }
    return halves;
}

}  // namespace fsmv
