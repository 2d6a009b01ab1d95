#include "compose/shields.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "compose/changes/targets.h"
#include "compose/instances/drafts.h"
#include "compose/instances/paths.h"
#include "syntax/cases.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

bool hasTemporalOperator(Expr expr) {
    return isTemporal(expr->op) || isComputation(expr->op) || std::ranges::any_of(expr, hasTemporalOperator);
}

Expr firstValueOf(Expr type) {
    const Location where = type->where;
    if (type.is(Op::BooleanType)) return written(Op::False, {}, where);
    if (!isWordType(type)) return type[0];
    return written(type.is(Op::SignedType) ? Op::SwConst : Op::UwConst, {writtenInteger(0, where), type[0]},
                   where);
}

class Shielder {
public:
    Shielder(ModuleTable& modules, const Composition& composition, const std::vector<Shield>& shields)
        : drafts_(modules, composition.featureInstance) {
        for (const Shield& shield : shields) {
            Exprs& conditions = shield.target.empty() ? byPlace_[shield.where] : byTarget_[shield.target];
            if (std::ranges::count(conditions, shield.excluded) == 0) conditions.push_back(shield.excluded);
        }
    }

    std::vector<Module> run() {
        for (const Instance& instance : drafts_.instances()) {
            std::deque<Item> items;
            for (const Item& item : drafts_.itemsOf(instance)) {
                if (item.section == Section::Assign) {
                    std::ranges::move(shieldedAssignment(item, instance), std::back_inserter(items));
                } else {
                    items.push_back(byPlace_.contains(item.where) ? shieldedCondition(item, instance) : item);
                }
            }
            drafts_.itemsOf(instance) = std::move(items);
        }
        return drafts_.merged();
    }

private:
    Expr shielded(Expr value, const Exprs& conditions, Expr harmless, const Instance& scope) {
        std::vector<CaseBranch> branches;
        for (const Expr excluded : conditions)
            branches.push_back({drafts_.moved(excluded, drafts_.instances().front(), scope), harmless});
        return writtenCase(branches, value, value->where);
    }

    std::vector<Item> shieldedAssignment(const Item& item, const Instance& scope) {
        std::vector<Item> items;
        bool isShielded = false;
        for (const auto& [target, value, variable] : assignedElements(item, scope, drafts_.scopes())) {
            if (!variable) return {item};
            const std::string key =
                isPath(target) ? variable->key()
                               : fmt::format("{}({})", notationOf(target->op).spelling, variable->key());
            const Exprs& conditions =
                byPlace_.contains(item.where) ? byPlace_.at(item.where) : byTarget_[key];
            Item& element = items.emplace_back(Item{Section::Assign, item.where, target, value});
            if (conditions.empty()) continue;
            const Entity& declaration = *variable->entity;
            const Expr harmless =
                target.is(Op::Next)
                    ? target[0]
                    : drafts_.moved(firstValueOf(elementType(declaration.expr)), *declaration.scope, scope);
            element.value = shielded(value, conditions, harmless, scope);
            isShielded = true;
        }
        return isShielded ? items : std::vector{item};
    }

    Item shieldedCondition(Item item, const Instance& instance) {
        const bool isSpec = isSpecification(item.section);
        if (!isSpec && !isConstraint(item.section)) return item;
        const Instance& scope =
            isSpec && item.extra ? *drafts_.hierarchy().instanceAt(item.extra, instance) : instance;
        const std::function<Expr(Expr)> shieldAtoms = [&](Expr formula) {
            if (formula.is(Op::Range)) return formula;
            if (hasTemporalOperator(formula)) return mapWritten(formula, shieldAtoms);
            return shielded(formula, byPlace_.at(item.where), written(Op::True, {}, item.where), scope);
        };
        if (isSpec && item.shownAs.empty())
            item.shownAs = toString(item.value) + (item.extra ? " IN " + toString(item.extra) : "");
        item.value = shieldAtoms(item.value);
        if (item.section == Section::Compassion) item.extra = shieldAtoms(item.extra);
        return item;
    }

    Drafts drafts_;
    std::map<std::string, Exprs> byTarget_;
    std::map<Location, Exprs> byPlace_;
};

}  // namespace

Composition withShields(Composition composition, const std::vector<Shield>& shields) {
    ModuleTable modules(std::move(composition.modules));
    composition.modules = Shielder(modules, composition, shields).run();
    return composition;
}

}  // namespace fsmv
