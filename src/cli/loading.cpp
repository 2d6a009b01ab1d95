#include "cli/loading.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "compose/borrowed_features.h"
#include "compose/instances/paths.h"
#include "elaborate/flatten.h"
#include "syntax/diagnostic.h"
#include "syntax/file_kinds.h"
#include "syntax/new_names.h"
#include "syntax/parser.h"
#include "variants/feature_models/matching.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

/// Adds the formulas of the command line to main, and returns their names.
std::vector<std::string> addFormulas(Program& program, const Options& options) {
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
    for (const auto& [kind, text] : options.formulas) {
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

void parseModel(Program& program, std::optional<TransitionSystem>& system, const Source& source) {
    try {
        parseInto(program, source);
    } catch (const InputError&) {
        const FileKind kind = kindOf(source);
        if (isTransitionSystem(kind)) {
            if (system)
                throw InputError(source.at(std::size_t{0}), "only one transition system can be given");
            system = kind == FileKind::Vibes ? readVibes(source) : readFts4vmc(source);
            return;
        }
        if (kind == FileKind::Model || kind == FileKind::Unknown) throw;
        throw InputError(source.at(std::size_t{0}),
                         fmt::format("this is {}, not a behavioural model", describe(kind)),
                         kind == FileKind::Configuration ? "give it with --configuration"
                                                         : "give it with --feature-model");
    }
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

void keepSpecs(std::vector<Spec>& specs, const std::vector<std::string>& wanted) {
    if (wanted.empty()) return;
    std::set<std::size_t> numbers;
    for (const std::string& name : wanted) {
        const auto found = std::ranges::find_if(specs, [&](const Spec& spec) {
            return spec.name == name || std::to_string(spec.number) == name;
        });
        if (found == specs.end()) throw unknownSpec(name, specs);
        numbers.insert(found->number);
    }
    std::erase_if(specs, [&](const Spec& spec) { return !numbers.contains(spec.number); });
}

}  // namespace

Input readModels(const Sources& sources, InputDialect dialect, const Options& options) {
    Input input;
    Program program{.modules = {}, .features = {}, .dialect = dialect, .parameters = options.parameters};
    for (const Source* source : sources) {
        parseModel(program, input.transitionSystem, *source);
        input.files.emplace_back(source->name);
    }
    if (options.inspect) input.outline.emplace(program);
    if (input.transitionSystem) addTransitionSystem(program, *input.transitionSystem);
    if (options.featureModel) input.featureModel = readFeatureModel(*options.featureModel);
    input.files.insert(input.files.end(), input.featureModel.files.begin(), input.featureModel.files.end());
    input.wantedSpecs = addFormulas(program, options);
    input.wantedSpecs.insert(input.wantedSpecs.end(), options.specs.begin(), options.specs.end());
    if (options.featureModel) borrowFeatures(program, input.featureModel);
    input.recompose(compose(std::move(program)));
    for (const std::string& message : input.composition.warnings) input.warnings.push_back({message});
    return input;
}

void Input::recompose(Composition woven) {
    composition = std::move(woven);
    family = flatten(composition);
    allSpecs = family.model.specs;
    keepSpecs(family.model.specs, wantedSpecs);
}

}  // namespace fsmv
