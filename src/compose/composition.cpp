#include "compose/composition.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/changes/weaving.h"
#include "compose/cmu/conversion.h"
#include "compose/declarations.h"
#include "compose/feature_module.h"
#include "compose/instances/paths.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

/// Takes the features in order: checks what each requires, adds what it introduces, and lists its changes.
class Integrator {
public:
    Integrator(ModuleTable& modules, const std::vector<FeatureBlock>& features)
        : modules_(modules), features_(features), declarations_(modules) {}

    void add(const FeatureBlock& feature) {
        ++era_;
        for (const Module& fragment : feature.required) require(fragment);
        for (const Module& fragment : feature.introduced) {
            if (modules_.find(fragment.name) == nullptr)
                modules_.add({fragment.name, fragment.where, fragment.parameters});
        }
        for (const Module& fragment : feature.introduced) introduce(fragment);
        for (const Module& fragment : feature.changed) change(fragment);
    }

    [[nodiscard]] const std::vector<Change>& changes() const { return changes_; }

private:
    /// If a later feature introduces `name` in `module`, or the module itself for an empty name.
    [[nodiscard]] std::optional<std::string> adviceOnOrder(const std::string& module,
                                                           const std::string& name) const {
        for (const FeatureBlock& later : std::span(features_).subspan(era_)) {
            for (const Module& fragment : later.introduced) {
                if (fragment.name != module ||
                    !(name.empty() || namesIn(fragment).contains(name.substr(0, name.find_first_of(".[")))))
                    continue;
                return fmt::format(
                    "the features are in the wrong order: {0} introduces it; give {0} before {1}", later.name,
                    features_[era_ - 1].name);
            }
        }
        return std::nullopt;
    }

    Module& moduleFor(const Module& fragment) {
        if (const auto advice =
                modules_.find(fragment.name) == nullptr ? adviceOnOrder(fragment.name, "") : std::nullopt)
            throw InputError(fragment.where, fmt::format("there is no module `{}` yet", fragment.name),
                             *advice);
        Module& module = modules_.named(fragment.name, fragment.where);
        for (const Expr parameter : fragment.parameters.value_or(Exprs{})) {
            const Exprs declared = module.parameters.value_or(Exprs{});
            if (std::ranges::none_of(declared, [&](Expr known) { return known->text == parameter->text; })) {
                throw InputError(
                    parameter->where,
                    fmt::format("module `{}` has no parameter `{}`", module.name, parameter->text),
                    "it is declared at " + describe(module.where));
            }
        }
        return module;
    }

    std::vector<Module*> withIncluders(const Module& fragment) {
        Module& module = moduleFor(fragment);
        std::vector<Module*> modules = modules_.includersOf(module.name);
        modules.push_back(&module);
        return modules;
    }

    void require(const Module& fragment) {
        const Module& module = moduleFor(fragment);
        for (const Item& item : fragment.items) {
            if (!declarations_.find(module, item.name).empty()) continue;
            const std::string name = keyOf(item.name);
            throw InputError(
                item.where,
                fmt::format("this feature requires `{}`, which module `{}` lacks", name, module.name),
                adviceOnOrder(module.name, name).value_or(suggestName(name, declarations_.namesOf(module))));
        }
    }

    void introduce(Module fragment) {
        modules_.expandIsa(fragment);
        for (Item& item : fragment.items) item.era = era_;
        for (Module* module : withIncluders(fragment))
            module->items.insert(module->items.end(), fragment.items.begin(), fragment.items.end());
    }

    void change(const Module& fragment) {
        const std::vector<Module*> modules = withIncluders(fragment);
        for (Item clause : fragment.items) {
            if (clause.section == Section::Treat && modules.size() > 1) {
                throw InputError(clause.where,
                                 fmt::format("TREAT cannot change `{}`, which ISA includes", fragment.name),
                                 fmt::format("change `MODULE {}` instead", modules.front()->name));
            }
            clause.era = era_;
            changes_.push_back({std::move(clause), modules});
        }
    }

    ModuleTable& modules_;
    const std::vector<FeatureBlock>& features_;
    Declarations declarations_;
    std::vector<Change> changes_;
    Era era_ = 0;
};

ModuleTable withFeatures(ModuleTable& modules, const std::vector<FeatureBlock>& features,
                         Composition& composition) {
    for (Module& module : modules.all()) modules.expandIsa(module);
    Integrator integrator(modules, features);
    for (const FeatureBlock& feature : features) {
        integrator.add(feature);
        composition.featureStarts.push_back(feature.where);
    }
    ModuleTable woven(weave(modules, features, integrator.changes(), composition));
    declareFeatures(woven, features, composition);
    passFeatures(woven, composition);
    return woven;
}

std::vector<ParameterName> parametersOf(const Program& program) {
    std::vector<ParameterName> parameters;
    const auto add = [&parameters](const std::string& name, Location where) {
        if (std::ranges::count(parameters, name, &ParameterName::name) == 0)
            parameters.push_back({name, where});
    };
    const auto addDeclared = [&add](const Module& module) {
        for (const Item& item : module.items) {
            if (item.isParameter) add(keyOf(item.name), item.where);
        }
    };
    std::ranges::for_each(program.modules, addDeclared);
    for (const FeatureBlock& feature : program.features)
        std::ranges::for_each(feature.introduced, addDeclared);
    for (const std::string& name : program.parameters) add(name, Location::Nowhere);
    return parameters;
}

}  // namespace

Composition compose(Program program) {
    const bool isCmu = program.dialect == InputDialect::Cmu;
    if (isCmu) prepareCmu(program);
    std::vector<ParameterName> parameters = parametersOf(program);
    ModuleTable modules(std::move(program.modules));
    std::vector<Item>& main = modules.find("main")->items;
    for (const Module& addition : program.additions)
        main.insert(main.end(), addition.items.begin(), addition.items.end());
    Composition composition{
        .modules = {}, .warnings = std::move(program.warnings), .parameters = std::move(parameters)};
    recogniseFeatures(modules, composition);
    if (!program.features.empty()) modules = withFeatures(modules, program.features, composition);
    if (isCmu) modules = convertedFromCmu(modules, composition);
    std::ranges::move(modules.all(), std::back_inserter(composition.modules));
    return composition;
}

}  // namespace fsmv
