#include "compose/instances/hierarchy.h"

#include <fmt/core.h>

#include <utility>

#include "compose/instances/module_table.h"
#include "compose/instances/paths.h"
#include "syntax/diagnostic.h"

namespace fsmv {

Hierarchy::Hierarchy(ModuleTable& modules) : modules_(modules) {
    checkExpansion(modules);
    instances_.push_back({"", modules.find("main")});
    instantiate(instances_.front());
    if (processes_.size() > 1) {
        declare("running",
                {Entity::Sort::Running, &instances_.front(), {}, instances_.front().module->where});
        entities_.emplace(processSelector,
                          Entity{Entity::Sort::Selector, &instances_.front(), {}, Location::Nowhere});
    }
    for (const std::string& define : defines_) refuseClash(define, find(define)->where);
}

void Hierarchy::instantiate(const Instance& instance) {
    byPrefix_.emplace(instance.prefix, &instance);
    for (std::size_t position = 0; position < instance.module->items.size(); ++position) {
        const Item& item = instance.module->items[position];
        Exprs constants;
        collectConstants(item, constants);
        for (const Expr constant : constants) addConstant(constant);
        if (!declaresName(item.section)) continue;
        const std::string name = fullName(item.name, instance);
        if (name.empty())
            throw InputError(item.where, "a declared name can have only plain numbers as indices");
        if (item.declaresInstance()) {
            addInstance(instance, position);
        } else if (item.section == Section::Define) {
            declare(name, {Entity::Sort::Define, &instance, item.value, item.where, item.section, position});
            defines_.push_back(name);
        } else {
            declare(name,
                    {Entity::Sort::Variable, &instance, item.value, item.where, item.section, position});
            variables_.push_back(name);
        }
    }
}

void Hierarchy::addConstant(Expr name) {
    constants_.emplace(keyOf(name), name->where);
}

// Like NuSMV, we refuse a variable that comes before the constant only where the name is used.
void Hierarchy::refuseClash(const std::string& fullName, Location where) const {
    if (const auto constant = constants_.find(fullName); constant != constants_.end()) {
        throw InputError(where, fmt::format("`{}` is also an enumeration constant", fullName),
                         "the constant is declared at " + describe(constant->second));
    }
}

void Hierarchy::addInstance(const Instance& parent, std::size_t position) {
    const Item& item = parent.module->items[position];
    if (item.section != Section::Var)
        throw InputError(item.where, "an instance of a module must be declared under VAR");
    const std::string name = fullName(item.name, parent);
    const Module& module = *modules_.find(item.value[0]->text);
    if (module.parameterCount() != item.value.size() - 1) {
        const std::size_t given = item.value.size() - 1;
        const bool tooMany = given > module.parameterCount();
        const std::size_t difference =
            tooMany ? given - module.parameterCount() : module.parameterCount() - given;
        throw InputError(item.value[0]->where,
                         fmt::format("module `{}` is given {} argument{} too {}", module.name, difference,
                                     difference == 1 ? "" : "s", tooMany ? "many" : "few"),
                         "it is declared at " + describe(module.where));
    }
    declare(name, {Entity::Sort::Instance, &parent, item.value, item.where, item.section, position});
    const bool isProcess = item.value.is(Op::Process);
    instances_.push_back(
        {name + ".", &module, isProcess ? processes_.size() : parent.process, &parent, position});
    const Instance& instance = instances_.back();
    if (isProcess) {
        processes_.push_back(name);
        declare(instance.prefix + "running", {Entity::Sort::Running, &instance, {}, item.where});
    }
    for (std::size_t i = 0; i < module.parameterCount(); ++i) {
        const Expr parameter = module.parameters->at(i);
        declare(
            instance.prefix + std::string(parameter->text),
            {Entity::Sort::Parameter, &parent, item.value[i + 1], parameter->where, item.section, position});
    }
    instantiate(instance);
}

void Hierarchy::declare(const std::string& fullName, const Entity& entity) {
    refuseClash(fullName, entity.where);
    const auto [first, isNew] = entities_.emplace(fullName, entity);
    if (isNew) return;
    const auto [earlier, later] = std::minmax(first->second.where, entity.where);
    throw InputError(later, fmt::format("`{}` is declared twice", fullName),
                     "it is also declared at " + describe(earlier));
}

Entity* Hierarchy::find(const std::string& fullName) {
    const auto found = entities_.find(fullName);
    return found == entities_.end() ? nullptr : &found->second;
}

const Instance* Hierarchy::instanceNamed(const std::string& prefix) const {
    const auto found = byPrefix_.find(prefix);
    return found == byPrefix_.end() ? nullptr : found->second;
}

const Instance* Hierarchy::instanceAt(Expr path, const Instance& scope) {
    const std::optional<std::string> name = ownerName(path, scope);
    return name ? instanceNamed(name->empty() ? "" : *name + ".") : nullptr;
}

std::vector<std::string> Hierarchy::namesUnder(const std::string& prefix, bool withConstants) const {
    std::vector<std::string> names;
    for (const auto& [name, entity] : entities_) {
        if (name.starts_with(prefix)) names.push_back(name.substr(prefix.size()));
    }
    if (withConstants) {
        for (const auto& [name, where] : constants_) names.emplace_back(name);
        names.insert(names.end(), {"TRUE", "FALSE"});
    }
    return names;
}

std::string Hierarchy::fullName(Expr path, const Instance& scope) {
    if (path.is(Op::Name)) return scope.prefix + std::string(path->text);
    const auto index = path.is(Op::Index) ? evaluateIndex_(path[1], scope) : std::nullopt;
    if (!path.is(Op::Member) && !index) return {};
    const std::optional<std::string> owner = ownerName(path[0], scope);
    if (!owner) return {};
    if (index) return fmt::format("{}[{}]", *owner, *index);
    return owner->empty() ? std::string(path->text) : fmt::format("{}.{}", *owner, path->text);
}

std::optional<std::string> Hierarchy::ownerName(Expr path, const Instance& scope) {
    if (path.is(Op::Self)) return scope.prefix.substr(0, scope.prefix.rfind('.'));
    std::string name = fullName(path, scope);
    if (name.empty()) return std::nullopt;
    Entity* entity = find(name);
    if (entity == nullptr || entity->sort != Entity::Sort::Parameter) return name;
    if (std::exchange(entity->inProgress, true)) {
        throw InputError(entity->expr->where,
                         fmt::format("the parameter `{}` is defined in terms of itself", name));
    }
    auto target = ownerName(entity->expr, *entity->scope);
    entity->inProgress = false;
    return target;
}

}  // namespace fsmv
