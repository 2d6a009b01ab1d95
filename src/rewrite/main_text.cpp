#include "rewrite/main_text.h"

#include <algorithm>

#include "compose/instances/paths.h"
#include "syntax/new_names.h"
#include "syntax/parser.h"

namespace fsmv {
namespace {

std::unordered_set<std::string> namesIn(const Composition& composition) {
    std::unordered_set<std::string> names;
    for (const Module& module : composition.modules) names.merge(fsmv::namesIn(module));
    return names;
}

/// Flat names must become paths again, or the result could not be flattened.
Expr withPaths(Expr expr, ExprMap<Expr>& paths) {
    if (!isAnyOf(expr->op, Op::Variable, Op::Symbol) &&
        !(expr.is(Op::Name) && expr->text.find_first_of(".[") != std::string_view::npos))
        return mapWritten(expr, [&](Expr operand) { return withPaths(operand, paths); });
    return memoised(paths, expr, [&] { return parseFormula(addSource("a generated name", expr->text)); });
}

}  // namespace

Module& mainOf(Composition& composition) {
    return *std::ranges::find(composition.modules, "main", &Module::name);
}

std::vector<Item> itemsForMain(const Model& model, Surroundings surroundings,
                               const Composition& composition) {
    surroundings.taken.merge(namesIn(composition));
    std::vector<Item> items = toModule(model, std::move(surroundings)).items;
    std::erase_if(items, [](const Item& item) { return item.section == Section::Constants; });
    ExprMap<Expr> paths;
    for (Item& item : items) {
        item.value = withPaths(item.value, paths);
        if (item.extra) item.extra = withPaths(item.extra, paths);
        if (item.section == Section::Assign || declaresVariable(item.section))
            item.name = withPaths(item.name, paths);
    }
    return items;
}

Exprs writtenInMain(const Exprs& conditions, Composition& composition) {
    Model model;
    for (const Expr condition : conditions) model.constraints.push_back({Section::Invar, condition});
    Exprs texts;
    for (Item& item : itemsForMain(model, {}, composition)) {
        if (item.section == Section::Define) {
            mainOf(composition).items.push_back(std::move(item));
        } else {
            texts.push_back(item.value);
        }
    }
    return texts;
}

Exprs definedInMain(const Exprs& conditions, const std::string& stem, const std::string& comment,
                    Composition& composition) {
    const Exprs texts = writtenInMain(conditions, composition);
    std::unordered_set<std::string> taken = namesIn(composition);
    Exprs names;
    for (const Expr text : texts) {
        const std::string name = names.empty() ? stem : stem + "_" + std::to_string(names.size() + 1);
        names.push_back(writtenName(claimName(name, taken), Location::Nowhere));
        mainOf(composition)
            .items.push_back({Section::Define,
                              Location::Nowhere,
                              names.back(),
                              text,
                              {},
                              names.size() == 1 ? comment : ""});
    }
    return names;
}

}  // namespace fsmv
