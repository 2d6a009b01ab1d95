#include "cli/loading.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "compose/instances/module_table.h"
#include "compose/instances/paths.h"
#include "logic/order/variable_order.h"
#include "model/elaborate/flatten.h"
#include "model/terms/build.h"
#include "syntax/diagnostic.h"
#include "syntax/file_kinds.h"
#include "syntax/parser.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/counting.h"
#include "variants/feature_models/binding.h"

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

void parseModel(Program& program, const Source& source) {
    try {
        parseInto(program, source);
    } catch (const InputError&) {
        const FileKind kind = kindOf(source);
        if (kind == FileKind::Model || kind == FileKind::Unknown) throw;
        throw InputError(source.at(std::size_t{0}),
                         fmt::format("this is {}, not a behavioural model", describe(kind)),
                         kind == FileKind::Configuration ? "name its features with --variant"
                                                         : "give it with --feature-model");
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

/// The engine's own order, because moving a large set into another can cost more than finding it.
FeatureIndices featureOrder(const Family& family) {
    if (family.features.size() < tuning::order::fewestFeaturesOrdered) return {};
    FeatureIndices order;
    for (const std::vector<Variable>& group : orderVariables(family.model)) {
        if (group.front().role == Role::Feature) order.push_back(group.front().ref.featureIndex());
    }
    return order;
}

BoundFeatures boundFeatures(Input& input, const Options& options, const RunLimits& limits) {
    if (!options.featureModel)
        return {FeatureSpace(input.family.features, featureOrder(input.family)), VariantSet::all()};
    const FeatureModel model = readFeatureModel(*options.featureModel);
    input.files.insert(input.files.end(), model.files.begin(), model.files.end());
    return bindFeatureModel(model, input.family.features, {limits.memoryBytes, limits.deadline});
}

VariantSet variantsNamed(const FeatureSpace& space, const std::string& option, const std::string& text) {
    return variantsNamedBy(space, parseFeatureFormula(addSource(option, text)));
}

FeatureIndices featuresNamed(const FeatureSpace& space, const std::vector<std::string>& names) {
    std::set<std::size_t> features;
    for (const std::string& name : names) features.insert(space.indexOf(name, Location::Nowhere));
    return {features.begin(), features.end()};
}

/// The feature model decides the features that only it has, unless they are named.
VariantSet oneVariant(const ProductLine& line, const std::vector<std::string>& names) {
    const FeatureIndices on = featuresNamed(line.space, names);
    VariantSet matching = line.variants;
    for (std::size_t feature = 0; feature < line.space.size(); ++feature) {
        const bool isNamed = std::ranges::binary_search(on, feature);
        if (isNamed || feature < line.composition.features.size())
            matching &= line.space.with(feature, isNamed);
    }
    if (matching.empty())
        throw InputError(
            fmt::format("the variant with exactly the features {{{}}} is not among the valid ones",
                        fmt::join(names, ", ")));
    return line.space.only(line.space.smallest(matching));
}

std::vector<Partition> partitionsOf(const ProductLine& line, const Options& options,
                                    std::vector<Warning>& warnings) {
    std::vector<Partition> parts;
    VariantSet rest = line.variants;
    for (std::size_t i = 0; i < options.partitions.size(); ++i) {
        const VariantSet part = rest & variantsNamed(line.space, "--partition", options.partitions[i]);
        if (part.empty()) {
            warnings.push_back(
                {fmt::format("no variant is left for the partition `{}`", options.partitions[i])});
        } else {
            parts.push_back({fmt::format("part{}", i + 1), part});
        }
        rest -= part;
    }
    if (!rest.empty()) parts.push_back({parts.empty() ? "all" : "rest", rest});
    for (std::size_t spec = 0; spec < line.model.specs.size(); ++spec) {
        if (!isCheckable(line.model.specs[spec])) continue;
        for (Partition& part : parts) part.specs.push_back(spec);
    }
    return parts;
}

}  // namespace

Input readModels(const Sources& sources, InputDialect dialect, const Options& options) {
    Input input;
    Program program{.modules = {}, .features = {}, .dialect = dialect};
    for (const Source* source : sources) {
        parseModel(program, *source);
        input.files.emplace_back(source->name);
    }
    input.wantedSpecs = addFormulas(program, options);
    input.wantedSpecs.insert(input.wantedSpecs.end(), options.specs.begin(), options.specs.end());
    input.recompose(compose(std::move(program)));
    for (const std::string& message : input.composition.warnings) input.warnings.push_back({message});
    return input;
}

void Input::recompose(Composition woven) {
    composition = std::move(woven);
    family = flatten(composition);
    keepSpecs(family.model.specs, wantedSpecs);
}

ProductLine makeProductLine(Input& input, const Options& options, const RunLimits& limits) {
    const Family& family = input.family;
    BoundFeatures bound = boundFeatures(input, options, limits);
    for (const std::string& message : bound.warnings) input.warnings.push_back({message});

    Substitution simplify;
    ProductLine line{std::move(input.composition),
                     mapExpressions(family.model, std::ref(simplify)),
                     std::move(bound.space),
                     VariantSet::all(),
                     {},
                     {},
                     {},
                     {}};
    for (const Constraint& constraint : family.featureConstraints) {
        line.validByModel &= variantsWhere(line.space, simplify(constraint.condition));
        if (!line.validByModel.meets(bound.valid)) {
            throw InputError(constraint.condition->where,
                             fmt::format("no variant is valid: with this constraint, those on the features{} "
                                         "contradict each other",
                                         line.validByModel.empty() ? "" : " and the feature model"));
        }
    }
    line.variants = line.valid = line.validByModel & bound.valid;
    for (const std::string& projection : options.projections) {
        line.variants &= variantsNamed(line.space, "--project", projection);
        if (line.variants.empty())
            throw InputError(fmt::format("the projection is empty: no valid variant satisfies `{}`",
                                         fmt::join(options.projections, "` and `")));
    }
    if (options.variant) line.variants = oneVariant(line, *options.variant);
    line.asWritten = family;
    line.variantCount = countOf(line.space, line.variants).str();
    line.partitions = partitionsOf(line, options, input.warnings);
    line.ignored = options.ignored ? featuresNamed(line.space, *options.ignored) : line.space.allExcept({});
    return line;
}

}  // namespace fsmv
