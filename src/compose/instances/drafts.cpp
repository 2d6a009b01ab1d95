#include "compose/instances/drafts.h"

#include <boost/range/adaptor/reversed.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compose/feature_module.h"
#include "compose/instances/name_errors.h"
#include "compose/instances/paths.h"
#include "syntax/module_printer.h"
#include "syntax/new_names.h"

namespace fsmv {
namespace {

/// As its parent writes it.
Expr pathTo(const Instance& child, Location where) {
    const std::function<Expr(Expr)> relocated = [&](Expr part) {
        Exprs operands;
        std::ranges::transform(part, std::back_inserter(operands), relocated);
        return written(part->op, operands, where, part->text, part->payload);
    };
    return relocated(child.parent->module->items[child.position].name);
}

/// The instances of one module that have the same text.
struct Version {
    const Instance* example = nullptr;
    std::vector<const Instance*> instances{};
};

}  // namespace

Drafts::Drafts(ModuleTable& modules, std::string featureInstance)
    : modules_(modules),
      featureInstance_(std::move(featureInstance)),
      hierarchy_(modules),
      scopes_(hierarchy_),
      kinds_(scopes_) {
    for (const Instance& instance : instances())
        drafts_[&instance].items.assign(instance.module->items.begin(), instance.module->items.end());
    for (const Module& module : modules.all()) takenNames_.merge(namesIn(module));
    parentName_ = claimName("outer", takenNames_);
}

Expr Drafts::newName(const Instance& instance, std::string_view stem, Location where) {
    std::string name = asIdentifier(stem);
    while (takenNames_.contains(name) || !drafts_.at(&instance).newNames.insert(name).second) name += '_';
    return writtenName(name, where);
}

Expr Drafts::moved(Expr expr, const Instance& from, const Instance& to) {
    if (&from == &to) return expr;
    expr = withFeaturesMarked(expr, from);
    const Instance& common = commonAncestor(from, to);
    for (const Instance* child = &from; child != &common; child = child->parent) expr = movedUp(expr, *child);
    std::vector<const Instance*> descent;
    for (const Instance* child = &to; child != &common; child = child->parent) descent.push_back(child);
    for (const Instance* child : boost::adaptors::reverse(descent)) expr = movedDown(expr, *child);
    return expr;
}

Expr Drafts::isRunning(const Instance& instance, const Instance& host, Location where) {
    const Instance* process = &instance;
    while (process->parent != nullptr && process->parent->process == process->process)
        process = process->parent;
    return moved(writtenName("running", where), *process, host);
}

bool Drafts::readsFeature(Expr member, const Instance& scope) {
    const std::string name = hierarchy_.fullName(member, scope);
    if (hierarchy_.find(name) == nullptr) return member[0].is(Op::Name) && member[0]->text == "f";
    const bool isVariable = hierarchy_.find(name)->sort == Entity::Sort::Variable;
    return isVariable && name == fmt::format("{}.{}", featureInstance_, member->text);
}

// An undeclared name is refused here, while it is still spelt as the user wrote it.
Expr Drafts::withFeaturesMarked(Expr expr, const Instance& scope) {
    if (isFeatureRead(expr)) return expr;
    if (expr.is(Op::Member) && readsFeature(expr, scope)) return featureRead(expr->text, expr->where);
    if (expr.is(Op::Member) && hierarchy_.isConstant(hierarchy_.fullName(expr, scope))) return expr;
    if (isUndeclared(expr, scope)) throw undefinedName(hierarchy_, expr, scope);
    return mapWritten(expr, [&](Expr operand) { return withFeaturesMarked(operand, scope); });
}

bool Drafts::isUndeclared(Expr path, const Instance& scope) {
    if (!path.is(Op::Name) || isSameEverywhere(path, scope)) return false;
    const std::string name(path->text);
    if (name == parentName_ || drafts_.at(&scope).newNames.contains(name) ||
        hierarchy_.find(scope.prefix + name) != nullptr)
        return false;
    // An array may be declared element by element, and a name with a dot in it.
    return hierarchy_.namesUnder(scope.prefix + name + "[", /*withConstants=*/false).empty() &&
           hierarchy_.namesUnder(scope.prefix + name + ".", /*withConstants=*/false).empty();
}

bool Drafts::isSameEverywhere(Expr expr, const Instance& scope) {
    if (!expr.is(Op::Name)) return isFeatureRead(expr);
    const bool isConstant = hierarchy_.isConstant(expr->text) || expr->text == "main";
    return isConstant && hierarchy_.find(scope.prefix + std::string(expr->text)) == nullptr;
}

Expr Drafts::movedUp(Expr expr, const Instance& child) {
    if (isSameEverywhere(expr, child)) return expr;
    if (expr.is(Op::Self)) return pathTo(child, expr->where);
    if (expr.is(Op::Name)) {
        if (expr->text == parentName_) return written(Op::Self, {}, expr->where);
        return written(Op::Member, {pathTo(child, expr->where)}, expr->where, expr->text);
    }
    if (expr.is(Op::Member)) return withSelector(movedUp(expr[0], child), expr);
    return mapWritten(expr, [&](Expr operand) { return movedUp(operand, child); });
}

Expr Drafts::movedDown(Expr expr, const Instance& child) {
    if (isSameEverywhere(expr, *child.parent)) return expr;
    if (expr.is(Op::Member) && isPath(expr[0]) && keyOf(expr[0]) == keyOf(pathTo(child, expr->where)))
        return writtenName(expr->text, expr->where);
    if (!expr.is(Op::Name) && !expr.is(Op::Self))
        return mapWritten(expr, [&](Expr operand) { return movedDown(operand, child); });
    drafts_.at(&child).readsParent = true;
    const Expr parent = writtenName(parentName_, expr->where);
    return expr.is(Op::Self) ? parent : written(Op::Member, {parent}, expr->where, expr->text);
}

Module Drafts::moduleOf(const Instance& instance,
                        const std::unordered_map<const Instance*, std::string>& names) {
    const Draft& draft = drafts_.at(&instance);
    const Module& original = *instance.module;
    Module module{
        original.name, original.where, original.parameters, {draft.items.begin(), draft.items.end()}};
    if (draft.readsParent) {
        module.parameters = original.parameters.value_or(Exprs{});
        module.parameters->push_back(writtenName(parentName_, original.where));
    }
    for (Item& item : module.items) {
        if (!item.declaresInstance()) continue;
        const Instance* child = hierarchy_.instanceNamed(hierarchy_.fullName(item.name, instance) + ".");
        Exprs operands(item.value.begin(), item.value.end());
        operands.front() = writtenName(names.at(child), operands.front()->where);
        if (drafts_.at(child).readsParent) operands.push_back(written(Op::Self, {}, item.where));
        item.value = written(item.value->op, operands, item.value->where);
    }
    return module;
}

std::vector<Module> Drafts::merged() {
    std::unordered_map<const Module*, std::map<std::string, Version>> versions;
    std::unordered_map<const Instance*, std::string> names;
    std::size_t versionCount = 0;
    // Children come first, since their versions are part of their parent's text.
    for (const Instance& instance : boost::adaptors::reverse(instances())) {
        const std::string text =
            instance.parent == nullptr ? "" : printModules({moduleOf(instance, names)}, Dialect::Extended);
        Version& version = versions[instance.module][text];
        names[&instance] =
            version.example == nullptr ? std::to_string(++versionCount) : names.at(version.example);
        version.example = &instance;
        version.instances.push_back(&instance);
    }

    std::unordered_set<std::string> taken;
    for (const Module& module : modules_.all()) taken.insert(module.name);
    std::unordered_map<const Module*, std::vector<Version>> ranked;
    for (const Module& module : modules_.all()) {
        std::vector<Version>& own = ranked[&module];
        for (const auto& [text, version] : versions[&module]) own.push_back(version);
        std::ranges::stable_sort(own, std::greater{}, [this](const Version& version) {
            return std::pair(version.instances.size(), !drafts_.at(version.example).readsParent);
        });
        for (const Version& version : own) {
            const std::string name =
                &version == own.data()
                    ? module.name
                    : claimName(asIdentifier(module.name + "_for_" + nameOf(*version.example)), taken);
            for (const Instance* instance : version.instances) names[instance] = name;
        }
    }

    std::vector<Module> modules;
    for (const Module& module : modules_.all()) {
        if (ranked.at(&module).empty()) modules.push_back(module);
        for (const Version& version : ranked.at(&module))
            modules.emplace_back(moduleOf(*version.example, names)).name = names.at(version.example);
    }
    return modules;
}

bool isWithin(const Instance& inner, const Instance& outer) {
    return &inner == &outer || (inner.parent != nullptr && isWithin(*inner.parent, outer));
}

const Instance& commonAncestor(const Instance& a, const Instance& b) {
    return isWithin(b, a) ? a : commonAncestor(*a.parent, b);
}

std::string nameOf(const Instance& instance) {
    return instance.prefix.substr(0, instance.prefix.rfind('.'));
}

}  // namespace fsmv
