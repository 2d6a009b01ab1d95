#include "compose/feature_module.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/instances/paths.h"
#include "syntax/diagnostic.h"
#include "syntax/new_names.h"

namespace fsmv {
namespace {

std::string featureNamed(std::string_view variable) {
    return std::string(variable.size() > 1 && variable.front() == 'f' ? variable.substr(1) : variable);
}

/// The names that a module cannot give to a new declaration.
std::unordered_set<std::string> takenIn(const Module& module, const Exprs& constants) {
    std::unordered_set<std::string> taken = namesIn(module);
    for (const Expr constant : constants) taken.emplace(constant->text);
    return taken;
}

Exprs constantsOf(ModuleTable& modules) {
    Exprs constants;
    for (const Module& module : modules.all()) {
        for (const Item& item : module.items) collectConstants(item, constants);
    }
    return constants;
}

/// Finds `f.fA` in a module, and puts the module's own name for the instance in place of `f`.
class FeatureReads {
public:
    FeatureReads(ModuleTable& modules, const Composition& composition) {
        for (const FeatureVariable& feature : composition.features) variables_.insert(feature.variable);
        for (const Module& module : modules.all()) {
            if (module.name != composition.featureModule) otherNames_.merge(namesIn(module));
        }
    }

    /// Whether `module` reads any feature.
    bool redirect(Module& module, const std::string& handle) {
        found_ = false;
        hasOwnF_ = handle != "f" && namesIn(module).contains("f");
        for (Item& item : module.items) {
            for (Expr* part : {&item.value, &item.extra}) {
                if (*part) *part = redirect(*part, handle);
            }
        }
        return found_;
    }

private:
    Expr redirect(Expr expr, const std::string& handle) {
        if (expr.is(Op::Member) && expr[0].is(Op::Name) && expr[0]->text == "f") {
            const std::string member(expr->text);
            const bool couldBeUsers =
                hasOwnF_ && (!variables_.contains(member) || otherNames_.contains(member));
            if (!isFeatureRead(expr) && couldBeUsers) return expr;
            found_ = true;
            return written(
                Op::Member,
                {handle == "self" ? written(Op::Self, {}, expr->where) : writtenName(handle, expr->where)},
                expr->where, member);
        }
        return mapWritten(expr, [&](Expr operand) { return redirect(operand, handle); });
    }

    std::unordered_set<std::string> variables_;
    std::unordered_set<std::string> otherNames_;
    bool hasOwnF_ = false;
    bool found_ = false;
};

}  // namespace

void recogniseFeatures(ModuleTable& modules, Composition& composition) {
    const Module* features = modules.find("features");
    if (features == nullptr) return;
    std::vector<const Item*> instances;
    bool inMain = false;
    for (const Module& module : modules.all()) {
        for (const Item& item : module.items) {
            if (!item.declaresInstance() || item.value[0]->text != "features") continue;
            instances.push_back(&item);
            inMain = module.name == "main";
        }
    }
    if (instances.size() != 1 || !inMain) {
        composition.warnings.push_back(
            {Concern::NoFeatureVariable,
             "MODULE features declares no features, because it needs exactly one instance, in main"});
        return;
    }
    composition.featureModule = "features";
    composition.featureInstance = keyOf(instances.front()->name);

    std::unordered_set<std::string> frozen;
    for (const Item& item : features->items) {
        const bool keepsValue = item.section == Section::Assign && item.name.is(Op::Next) &&
                                isPath(item.value) && keyOf(item.name[0]) == keyOf(item.value);
        if (keepsValue || item.section == Section::FrozenVar) frozen.insert(keyOf(assignedName(item.name)));
    }
    std::unordered_set<std::string> names;
    for (const Item& item : features->items) {
        if (!declaresVariable(item.section)) continue;
        const std::string variable = keyOf(item.name);
        if (item.name.is(Op::Name) && item.value.is(Op::BooleanType) && frozen.contains(variable)) {
            composition.features.push_back({claimName(featureNamed(variable), names), variable});
        } else {
            composition.warnings.push_back(remarkAt(
                item.where, Concern::NoFeatureVariable,
                fmt::format(
                    "`{0}` is no feature: a feature is a boolean FROZENVAR, or has `next({0}) := {0}`",
                    variable),
                variable));
        }
    }
}

void declareFeatures(ModuleTable& modules, const std::vector<FeatureBlock>& blocks,
                     Composition& composition) {
    const Location where = blocks.front().where;
    if (composition.featureModule.empty()) {
        std::unordered_set<std::string> moduleNames;
        for (const Module& module : modules.all()) moduleNames.insert(module.name);
        composition.featureModule = modules.add({claimName("features", moduleNames), where}).name;
        Module& main = *modules.find("main");
        auto taken = takenIn(main, constantsOf(modules));
        composition.featureInstance = claimName("f", taken);
        const Expr type = written(Op::Instance, {writtenName(composition.featureModule, where)}, where);
        main.items.insert(main.items.begin(),
                          {Section::Var, where, writtenName(composition.featureInstance, where), type});
    }
    std::unordered_set<std::string> names;
    for (const FeatureVariable& feature : composition.features) names.insert(feature.feature);
    std::vector<Item>& items = modules.find(composition.featureModule)->items;
    std::vector<Item> assignments;
    Era era = 0;
    for (const FeatureBlock& block : blocks) {
        const Location at = block.where;
        if (block.name == "TRUE" || block.name == "FALSE")
            throw InputError(at, "a feature cannot be named " + block.name);
        if (!names.insert(block.name).second)
            throw InputError(at, fmt::format("feature `{}` is declared twice", block.name));
        composition.features.push_back({block.name, "f" + block.name, ++era});
        const Expr variable = writtenName("f" + block.name, at);
        const Expr either = written(Op::Set, {written(Op::True, {}, at), written(Op::False, {}, at)}, at);
        items.push_back({Section::Var, at, variable, written(Op::BooleanType, {}, at)});
        assignments.push_back({Section::Assign, at, written(Op::Init, {variable}, at), either});
        assignments.push_back({Section::Assign, at, written(Op::Next, {variable}, at), variable});
    }
    items.insert(items.end(), assignments.begin(), assignments.end());
}

Composition withFrozenVarFeatures(Composition composition) {
    std::unordered_set<std::string> variables;
    for (const FeatureVariable& feature : composition.features) variables.insert(feature.variable);
    for (Module& module : composition.modules) {
        if (module.name != composition.featureModule) continue;
        std::erase_if(module.items, [&](const Item& item) {
            return item.section == Section::Assign && item.name.is(Op::Next) &&
                   variables.contains(keyOf(item.name[0]));
        });
        for (Item& item : module.items) {
            if (item.section == Section::Var && variables.contains(keyOf(item.name)))
                item.section = Section::FrozenVar;
        }
    }
    return composition;
}

Expr featureRead(std::string_view variable, Location where) {
    return written(Op::Member, {written(Op::Name, {}, where, "f", FeatureHandle)}, where, variable);
}

bool isFeatureRead(Expr expr) {
    return expr.is(Op::Member) && expr[0].is(Op::Name) && expr[0].mark() == FeatureHandle;
}

std::map<std::string, std::string> featureHandles(const ModuleTable& modules,
                                                  const Composition& composition) {
    if (composition.featureModule.empty()) return {};
    std::map<std::string, std::string> handles{{"main", composition.featureInstance}};
    for (std::vector<std::string> open{"main"}; !open.empty();) {
        const Module& parent = *modules.find(open.back());
        open.pop_back();
        for (const Item& item : parent.items) {
            const Module* child = item.declaresInstance() ? modules.find(item.value[0]->text) : nullptr;
            for (std::size_t i = 0;
                 child != nullptr && i < std::min(child->parameterCount(), item.value.size() - 1); ++i) {
                const Expr argument = item.value[i + 1];
                if (isPath(argument) && keyOf(argument) == handles.at(parent.name) &&
                    handles.emplace(child->name, child->parameters->at(i)->text).second) {
                    open.push_back(child->name);
                }
            }
        }
    }
    return handles;
}

void passFeatures(ModuleTable& modules, const Composition& composition) {
    std::map<std::string, std::string> handles = featureHandles(modules, composition);
    handles.emplace(composition.featureModule, "self");
    Exprs constants = constantsOf(modules);
    std::erase_if(constants, [](Expr constant) { return !constant->text.starts_with('f'); });
    std::unordered_map<std::string, std::vector<std::pair<Module*, Item*>>> sites;
    std::unordered_set<const Module*> missing;
    std::vector<Module*> readers;
    FeatureReads reads(modules, composition);
    for (Module& module : modules.all()) {
        if (!handles.contains(module.name)) {
            auto taken = takenIn(module, constants);
            handles[module.name] = claimName("f", taken);
            missing.insert(&module);
        }
        if (reads.redirect(module, handles.at(module.name))) readers.push_back(&module);
        for (Item& item : module.items) {
            if (item.declaresInstance()) sites[std::string(item.value[0]->text)].emplace_back(&module, &item);
        }
    }
    while (!readers.empty()) {
        Module& module = *readers.back();
        readers.pop_back();
        if (missing.erase(&module) == 0) continue;
        Exprs parameters = module.parameters.value_or(Exprs{});
        parameters.insert(parameters.begin(), writtenName(handles.at(module.name), module.where));
        module.parameters = std::move(parameters);
        for (const auto& [parent, item] : sites[module.name]) {
            Exprs operands(item->value.begin(), item->value.end());
            operands.insert(operands.begin() + 1, writtenName(handles.at(parent->name), item->where));
            item->value = written(item->value->op, operands, item->value->where);
            readers.push_back(parent);
        }
    }
}

}  // namespace fsmv
