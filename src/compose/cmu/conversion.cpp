#include "compose/cmu/conversion.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compose/instances/paths.h"
#include "syntax/diagnostic.h"
#include "syntax/limits.h"
#include "syntax/new_names.h"

namespace fsmv {
namespace {

void declareEach(const Item& item, std::vector<Item>& items) {
    const bool isArray = declaresVariable(item.section) && item.value.is(Op::ArrayType);
    const Expr element = isArray ? elementType(item.value) : Expr{};
    if (!isArray || (!element.is(Op::Instance) && !element.is(Op::Process))) return items.push_back(item);
    const auto low = literalInteger(item.value[0][0]);
    const auto high = literalInteger(item.value[0][1]);
    if (!low || !high || *low > *high || std::cmp_greater(*high - *low + items.size(), limits::expandedNames))
        throw InputError(item.where,
                         "an array of modules needs a range of plain numbers that is neither empty nor huge");
    for (std::int64_t index = *low; index <= *high; ++index)
        declareEach({item.section, item.where, elementOf(item.name, {index}), item.value[1]}, items);
}

void expandArraysOfModules(Module& module) {
    std::vector<Item> items;
    for (const Item& item : module.items) declareEach(item, items);
    module.items = std::move(items);
}

void renameRepeatedFeatures(Program& program) {
    std::unordered_set<std::string> taken;
    for (const FeatureBlock& feature : program.features) taken.insert(feature.name);
    std::unordered_map<std::string, const Source*> firstFiles;
    for (FeatureBlock& feature : program.features) {
        const Source* file = positionOf(feature.where).source;
        const Source* first = firstFiles.emplace(feature.name, file).first->second;
        if (first == file) continue;
        std::string stem = std::filesystem::path(file->name).stem().string();
        std::ranges::replace_if(
            stem, [](unsigned char letter) { return std::isalnum(letter) == 0 && letter != '-'; }, '_');
        const std::string name = claimName(stem, taken);
        program.warnings.push_back(
            remarkAt(feature.where, Concern::RenamedFeature,
                     fmt::format("{} has a feature {} too, so this one is called {}, after its file",
                                 first->name, feature.name, name),
                     name));
        feature.name = name;
    }
}

}  // namespace

void prepareCmu(Program& program) {
    std::ranges::for_each(program.modules, expandArraysOfModules);
    for (FeatureBlock& feature : program.features)
        std::ranges::for_each(feature.introduced, expandArraysOfModules);
    renameRepeatedFeatures(program);
    defineRunningWithoutProcesses(program);
}

ModuleTable convertedFromCmu(ModuleTable& modules, Composition& composition) {
    Drafts drafts(modules, composition.featureInstance);
    separateBooleansFromNumbers(drafts, composition.warnings);
    constrainCyclicSteps(drafts);
    makeTurnsPartOfState(drafts);
    return ModuleTable(drafts.merged());
}

}  // namespace fsmv
