#include "pipeline/loading.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "compose/borrowed_features.h"
#include "compose/instances/paths.h"
#include "elaborate/flatten.h"
#include "syntax/diagnostic.h"
#include "syntax/globs.h"
#include "syntax/new_names.h"
#include "syntax/parser.h"
#include "variants/feature_models/bound_model.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

/// Adds the formulas of the command line to main, and returns their names.
std::vector<std::string> addFormulas(Program& program, const Query& query) {
    const auto main = std::ranges::find(program.modules, "main", &Module::name);
    if (main == program.modules.end()) return {};
    std::unordered_set<std::string> taken;
    const auto noteSpecNames = [&](const Module& module) {
        for (const Item& item : module.items) {
            if (isSpecification(item.section) && item.name) taken.insert(keyOf(item.name));
        }
    };
    std::ranges::for_each(program.modules, noteSpecNames);
    std::ranges::for_each(program.additions, noteSpecNames);
    for (const FeatureBlock& feature : program.features)
        std::ranges::for_each(feature.introduced, noteSpecNames);
    std::vector<std::string> names;
    std::map<Section, int> counts;
    for (const auto& [kind, text] : query.formulas) {
        std::string logic(kindName(kind));
        std::ranges::transform(logic, logic.begin(),
                               [](unsigned char letter) { return std::tolower(letter); });
        const Source& source = addSource("--" + logic, text);
        const Location where = source.at(std::size_t{0});
        names.push_back(claimName(fmt::format("{}{}", logic, ++counts[kind]), taken));
        main->items.push_back(
            {kind, where, writtenName(names.back(), where), parseFormula(source, program.dialect, kind)});
    }
    return names;
}

void borrowFeatures(Program& program, const FeatureModel& featureModel) {
    const std::vector<std::string> undeclared = undeclaredFeaturesIn(program);
    // A declared feature keeps its match, so that a slip in its spelling stays an error.
    std::vector<std::string> names;
    for (const FeatureBlock& feature : program.features) names.push_back(feature.name);
    const std::size_t declared = names.size();
    for (const std::string& name : undeclared) {
        const auto isAlike = [&](const std::string& other) { return loosely(other) == loosely(name); };
        if (featureModel.find(name) || std::ranges::none_of(names, isAlike)) names.push_back(name);
    }
    const auto matches = matchNames(names, featureModel.names);
    for (std::size_t i = declared; i < names.size(); ++i) {
        if (matches[i]) borrowFeature(program, names[i]);
    }
}

InputError unknownSpec(const std::string& wanted, const std::vector<Spec>& specs) {
    constexpr std::size_t mostListed = 60;
    std::vector<std::string> names(specs.size());
    std::ranges::transform(specs, names.begin(), &Spec::name);
    const std::string near = suggestName(wanted, names);
    if (names.size() > mostListed) {
        names.resize(mostListed);
        names.emplace_back("... (--list shows them all)");
    }
    const std::string listing =
        names.empty() ? "the model has no specifications"
                      : fmt::format("numbered from 1, the specifications are {}", fmt::join(names, ", "));
    return {Location::Nowhere, fmt::format("there is no specification `{}`", wanted),
            near.empty() ? listing : near + " All in all, " + listing};
}

/// The numbers of the specifications that the patterns match, each with whether one is its name or number.
std::map<std::size_t, bool> specsMatching(const std::vector<std::string>& patterns,
                                          const std::vector<Spec>& specs) {
    std::map<std::size_t, bool> numbers;
    for (const std::string& pattern : patterns) {
        const auto named = std::ranges::find_if(specs, [&](const Spec& spec) {
            return spec.name == pattern || std::to_string(spec.number) == pattern;
        });
        if (named != specs.end()) {
            numbers[named->number] = true;
            continue;
        }
        const auto matches = [&pattern](const Spec& spec) { return matchesGlob(pattern, spec.name); };
        if (std::ranges::none_of(specs, matches)) throw unknownSpec(pattern, specs);
        for (const Spec& spec : specs) {
            if (matches(spec)) numbers.emplace(spec.number, false);
        }
    }
    return numbers;
}

void keepSpecs(std::vector<Spec>& specs, const std::vector<std::string>& wanted,
               const std::vector<std::string>& skipped) {
    const std::map<std::size_t, bool> kept = specsMatching(wanted, specs);
    const std::map<std::size_t, bool> dropped = specsMatching(skipped, specs);
    std::erase_if(specs, [&](const Spec& spec) {
        const auto found = kept.find(spec.number);
        return found == kept.end() ? !wanted.empty() || dropped.contains(spec.number)
                                   : !found->second && dropped.contains(spec.number);
    });
    if (specs.empty() && !skipped.empty()) throw InputError("--skip leaves no specification to check");
}

}  // namespace

Input readModels(const Sources& sources, const Query& query) {
    auto [program, outline, traits] = readSources(sources.models,
                                                  {.modules = {},
                                                   .features = {},
                                                   .dialect = query.dialect.value_or(InputDialect::NuSmv),
                                                   .parameters = query.parameters},
                                                  query.inspect);
    Input input;
    if (outline) input.originals = {std::move(*outline), traits.conversion};
    if (sources.featureModel != nullptr) input.featureModel = readFeatureModel(*sources.featureModel);
    input.constraintFormat =
        sources.featureModel != nullptr ? input.featureModel.format : traits.constraintFormat;
    input.wantedSpecs = addFormulas(program, query);
    input.wantedSpecs.insert(input.wantedSpecs.end(), query.specs.begin(), query.specs.end());
    input.skippedSpecs = query.skipped;
    if (sources.featureModel != nullptr) borrowFeatures(program, input.featureModel);
    input.recompose(compose(std::move(program)));
    for (const Remark& remark : input.composition.warnings) input.warnings.push_back({remark});
    return input;
}

void Input::recompose(Composition woven) {
    composition = std::move(woven);
    family = flatten(composition);
    allSpecs = family.model.specs;
    keepSpecs(family.model.specs, wantedSpecs, skippedSpecs);
}

}  // namespace fsmv
