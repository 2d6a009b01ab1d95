#include "compose/free_values.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/paths.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

bool mentionsNames(Expr type) {
    return !type.is(Op::Set) && (isPath(type) || std::ranges::any_of(type, mentionsNames));
}

/// The set of all values of `type`, where NuSMV can write one.
Expr everyValue(Expr type) {
    if (type.is(Op::BooleanType)) {
        return written(Op::Set, {written(Op::True, {}, type->where), written(Op::False, {}, type->where)},
                       type->where);
    }
    const bool isPlainRange = type.is(Op::Range) && literalInteger(type[0]) && literalInteger(type[1]);
    return isPlainRange || type.is(Op::Set) ? type : Expr{};
}

InputError needsAssignment(Expr target, std::string_view reason) {
    return {target->where, fmt::format("IMPOSE cannot keep `{}` free, because {}", toString(target), reason),
            "give it an assignment in this module for the feature to override"};
}

}  // namespace

FreeValues::FreeValues(ModuleTable& modules, Declarations& declarations,
                       std::unordered_set<std::string>& takenNames)
    : modules_(modules), declarations_(declarations), takenNames_(takenNames) {
    std::vector<const Module*> used{modules.find("main")};
    std::unordered_set<const Module*> seen;
    while (!used.empty()) {
        const Module* module = used.back();
        used.pop_back();
        if (module == nullptr || !seen.insert(module).second) continue;
        for (const Item& item : module->items) {
            if (!item.declaresInstance()) continue;
            hasProcesses_ |= item.value.is(Op::Process);
            used.push_back(modules.find(item.value[0]->text));
        }
    }
}

bool FreeValues::assignedByAnotherProcess(const Declaration& variable) {
    for (const Module& module : modules_.all()) {
        for (const Item& item : module.items) {
            if (item.section != Section::Assign || !item.name.is(Op::Next)) continue;
            const auto same = [&](const Declaration& assigned) { return assigned.sameAs(variable); };
            if (std::ranges::any_of(declarations_.find(module, item.name[0]), same)) return true;
        }
    }
    return false;
}

// An assignment would freeze the variable while other processes run.
Item FreeValues::constraintWhileRunning(const Module& module, Expr target, Exprs branches, Expr type) {
    const auto isProcess = [](const Declarations::Site& site) { return site.instance.is(Op::Process); };
    if (!std::ranges::all_of(declarations_.sitesOf(module), isProcess) || type.is(Op::ArrayType)) {
        throw needsAssignment(target, "an assignment would hold it still while other processes run");
    }
    const Location where = target->where;
    const Op takes = type.is(Op::UnsignedType) || type.is(Op::SignedType) ? Op::Equal : Op::In;
    for (std::size_t i = 1; i < branches.size(); i += 2) {
        branches[i] = written(takes, {target, branches[i]}, branches[i]->where);
    }
    branches.insert(branches.end(), 2, written(Op::True, {}, where));
    return {Section::Trans,
            where,
            {},
            written(Op::Implies, {writtenName("running", where), written(Op::Case, branches, where)}, where)};
}

std::vector<Item> FreeValues::impose(const Module& module, Expr target, Exprs branches) {
    const Location where = target->where;
    const Expr name = assignedName(target);
    const std::vector<Declaration> variables = declarations_.find(module, name);
    const auto assignment = [&](Expr otherwise) {
        branches.insert(branches.end(), {written(Op::True, {}, where), otherwise});
        return Item{Section::Assign, where, target, written(Op::Case, branches, where)};
    };
    // Flattening explains a target that is no variable, unless the module is never used.
    if (variables.empty() || variables.front().section == Section::Define) return {assignment(name)};

    const Expr type = variables.front().type;
    if (hasProcesses_ && target.is(Op::Next)) {
        const auto shared =
            std::ranges::count_if(variables, [this](const auto& v) { return assignedByAnotherProcess(v); });
        if (shared == 0) return {constraintWhileRunning(module, target, std::move(branches), type)};
        if (shared == std::ssize(variables)) return {assignment(name)};
        throw needsAssignment(target, "other processes assign it in only some instances");
    }
    for (const Declaration& variable : variables) {
        if (toString(variable.type) != toString(type) ||
            (variable.module != &module && mentionsNames(type))) {
            throw needsAssignment(target, "its type depends on the instance");
        }
    }
    if (const Expr values = everyValue(type)) return {assignment(values)};
    const Expr twin = writtenName(claimName(asIdentifier(keyOf(name)) + "_free", takenNames_), where);
    return {{.section = Section::Var,
             .where = where,
             .name = twin,
             .value = type,
             .comment = "any value of its type"},
            assignment(target.is(Op::Next) ? written(Op::Next, {twin}, where) : twin)};
}

}  // namespace fsmv
