#include "deletion.h"

#include <algorithm>

#include "well_formed.h"

namespace differential {
namespace {

/// The reference does not look into a module that has no instance, but the product may.
void dropUnusedModules(Family& family) {
    for (const std::string module : {"cell", "box"}) {
        const auto instantiates = [&](const Line& line) { return line.type == module; };
        bool isUsed = false;
        for (int feature = baseModel; feature < family.featureCount(); ++feature)
            isUsed = isUsed || std::ranges::any_of(family.linesOf(feature), instantiates);
        if (isUsed) continue;
        for (int feature = baseModel; feature < family.featureCount(); ++feature)
            std::erase_if(family.linesOf(feature), [&](const Line& line) { return line.module == module; });
        for (Feature& feature : family.features)
            std::erase_if(feature.changes, [&](const Change& change) { return change.module() == module; });
    }
}

std::optional<Family> withoutDanglingText(Family family) {
    dropUnusedModules(family);
    std::vector<std::pair<int, Line>> specs;
    for (int writer = baseModel; writer < family.featureCount(); ++writer) {
        for (const Line& line : family.linesOf(writer)) {
            if (isSpecification(line)) specs.emplace_back(writer, line);
        }
        std::erase_if(family.linesOf(writer), isSpecification);
    }
    if (!isWellFormed(family)) return std::nullopt;
    for (const auto& [writer, spec] : specs) {
        family.linesOf(writer).push_back(spec);
        if (!formsIfWellFormed(family)) family.linesOf(writer).pop_back();
    }
    return family;
}

}  // namespace

std::optional<Family> withoutFeature(Family family, int feature) {
    const auto isProcess = [](const Line& line) { return line.section == "process"; };
    if (std::ranges::any_of(family.linesOf(feature), isProcess)) return std::nullopt;
    family.features[feature] = {};
    return withoutDanglingText(family);
}

std::optional<Family> withoutAnyFeature(Family family) {
    std::ranges::fill(family.features, Feature{});
    return withoutDanglingText(family);
}

}  // namespace differential
