#include "verify/coverage.h"

#include <fmt/core.h>

#include <algorithm>

#include "variants/conditions.h"

namespace fsmv {

std::vector<Warning> gapsInCoverage(const ProductLine& line) {
    const auto appliesTo = [&line](const Spec& spec, const VariantSet& variants) {
        return !spec.presence || variants.meets(variantsWhere(line.space, spec.presence));
    };
    std::vector<Warning> warnings;
    // The choice of one variant has narrowed what is valid.
    if (!line.isOneVariant) {
        Model withAllSpecs = line.asWritten.model;
        withAllSpecs.specs = line.allSpecs;
        for (const std::size_t feature : featuresIn(withAllSpecs)) {
            if (feature >= line.composition.features.size() || line.valid.meets(line.space.with(feature)))
                continue;
            warnings.push_back(
                {fmt::format("feature {} is in no valid variant, so its behaviour is never checked",
                             line.space.name(feature))});
        }
        for (const Spec& spec : line.model.specs) {
            if (!appliesTo(spec, line.valid))
                warnings.push_back({fmt::format("specification {} applies to no valid variant", spec.name)});
        }
    }
    const std::vector<Spec>& specs = line.model.specs;
    if (!specs.empty() &&
        std::ranges::none_of(specs, [&](const Spec& spec) { return appliesTo(spec, line.variants); }))
        warnings.push_back({"no specification applies to a selected variant, so nothing is checked"});
    return warnings;
}

}  // namespace fsmv
