#include "compose/presentation.h"

#include <algorithm>
#include <map>
#include <set>

#include "syntax/cases.h"

namespace fsmv {
namespace {

/// A module's own text runs from its name to the next of `starts`.
void reorder(Module& module, const std::set<Location>& starts) {
    const auto next = starts.upper_bound(module.where);
    const auto isOwn = [&](const Item& item) {
        return item.era == 0 && item.where > module.where && (next == starts.end() || item.where < *next);
    };
    std::map<Section, Location> latest;
    for (const Item& item : module.items) {
        if (isOwn(item)) latest.emplace(item.section, item.where);
    }
    std::vector<std::pair<Location, Item>> placed;
    Location furthest = module.where;
    for (Item& item : module.items) {
        if (isOwn(item)) latest[item.section] = item.where;
        const Location place = latest.contains(item.section) ? latest.at(item.section) : furthest;
        furthest = std::max(furthest, place);
        placed.emplace_back(place, std::move(item));
    }
    std::ranges::stable_sort(placed, {}, &std::pair<Location, Item>::first);
    module.items.clear();
    for (auto& [place, item] : placed) module.items.push_back(std::move(item));
}

/// Each feature puts a case around the one before, and one list of branches is easier to read.
Expr withCasesSpliced(Expr expr, ExprMap<Expr>& memo) {
    const auto inner = [&](Expr operand) { return withCasesSpliced(operand, memo); };
    if (!expr.is(Op::Case)) return expr.size() == 0 ? expr : mapWritten(expr, inner);
    return memoised(memo, expr, [&] {
        const bool isNested = expr->operands.back().is(Op::Case);
        return mapWritten(
            isNested ? written(Op::Case, operandsOf(splicedBranchesOf(expr)), expr->where) : expr, inner);
    });
}

/// The definitions that we add say what they are for, and most choose between two values.
void shortenAddedChoices(Module& module) {
    for (Item& item : module.items) {
        if (item.section != Section::Define || item.comment.empty() || !item.value.is(Op::Case)) continue;
        const std::vector<CaseBranch> branches = branchesOf(item.value);
        if (branches.size() != 2 || !branches.back().isDefault() || branches.front().value.is(Op::Case))
            continue;
        item.value =
            written(Op::Conditional, {branches.front().guard, branches.front().value, branches.back().value},
                    item.value->where);
    }
}

/// The module of the features and its instance have the place of the first FEATURE, unless the user wrote
/// them.
void unplaceFeatureModule(Composition& composition) {
    const auto features = std::ranges::find(composition.modules, composition.featureModule, &Module::name);
    if (features == composition.modules.end()) return;
    const Location made = features->where;
    if (std::ranges::count(composition.featureStarts, made) == 0) return;
    features->where = Location::Nowhere;
    for (Module& module : composition.modules) {
        for (Item& item : module.items) {
            if (item.declaresInstance() && item.where == made) item.where = Location::Nowhere;
        }
    }
}

}  // namespace

std::vector<Module> inUsersOrder(Composition composition) {
    std::set<Location> starts(composition.featureStarts.begin(), composition.featureStarts.end());
    for (const Module& module : composition.modules) starts.insert(module.where);
    unplaceFeatureModule(composition);
    ExprMap<Expr> spliced;
    for (Module& module : composition.modules) {
        if (module.name != composition.featureModule) reorder(module, starts);
        for (Item& item : module.items) {
            if (item.value) item.value = withCasesSpliced(item.value, spliced);
        }
        shortenAddedChoices(module);
    }
    return std::move(composition.modules);
}

}  // namespace fsmv
