#include "compose/cmu/value_sets.h"

#include <algorithm>
#include <map>
#include <set>

#include "compose/instances/paths.h"
#include "syntax/cases.h"
#include "syntax/expr_printer.h"

namespace fsmv {

const Entity* ValueSets::definitionOf(Expr expr, const Instance& scope) {
    const std::optional<Referent> referent = scopes_.referentOf(expr, scope);
    const bool hasText =
        referent && (referent->is(Entity::Sort::Define) || referent->is(Entity::Sort::Parameter));
    return hasText && referent->indices.empty() ? referent->entity : nullptr;
}

bool ValueSets::throughDefinition(const Entity& alias, Memo& memo,
                                  bool (ValueSets::*test)(Expr, const Instance&)) {
    // The entry is made first, so that a circular definition finds it.
    if (const auto [known, isNew] = memo.try_emplace(&alias, false); !isNew) return known->second;
    const bool result = (this->*test)(alias.expr, *alias.scope);
    return memo[&alias] = result;
}

bool ValueSets::isSet(Expr expr, const Instance& scope) {
    if (const Entity* alias = definitionOf(expr, scope))
        return throughDefinition(*alias, sets_, &ValueSets::isSet);
    if (expr.is(Op::Set) || expr.is(Op::Union) || expr.is(Op::Range)) return true;
    if (isPath(expr) || isComparison(expr->op) || expr.is(Op::In)) return false;
    return std::ranges::any_of(expr, [&](Expr operand) { return isSet(operand, scope); });
}

bool ValueSets::isBit(Expr expr, const Instance& scope) {
    return std::ranges::all_of(optionsOf(expr), [&](Expr option) {
        if (const Entity* alias = definitionOf(option, scope))
            return throughDefinition(*alias, bits_, &ValueSets::isBit);
        if (option.is(Op::Next)) return isBit(option[0], scope);
        const std::vector<std::string> values = declaredValuesOf(option, scope);
        const auto isDigit = [](const std::string& value) { return value == "0" || value == "1"; };
        return isBitLiteral(option) || isComparison(option->op) || isConnective(option->op) ||
               (!values.empty() && std::ranges::all_of(values, isDigit));
    });
}

bool ValueSets::isNeverNegative(Expr expr, const Instance& scope) {
    const auto holdsOf = [&](Expr part) { return isNeverNegative(part, scope); };
    if (const Entity* alias = definitionOf(expr, scope))
        return throughDefinition(*alias, neverNegative_, &ValueSets::isNeverNegative);
    if (isPath(expr)) {
        const Entity* variable = scopes_.hierarchy().find(scopes_.hierarchy().fullName(expr, scope));
        if (variable == nullptr) return expr.is(Op::Index) && holdsOf(expr[0]);
        if (variable->sort != Entity::Sort::Variable) return variable->sort == Entity::Sort::Running;
        const Expr type = elementType(variable->expr);
        return type.is(Op::BooleanType) || std::ranges::all_of(type, [&](Expr value) {
                   return scopes_.constantOf(value, *variable->scope) >= 0;
               });
    }
    if (const auto number = literalInteger(expr)) return *number >= 0;
    if (isAnyOf(expr->op, Op::Case, Op::Conditional)) return std::ranges::all_of(optionsOf(expr), holdsOf);
    if (expr.is(Op::Mod)) return holdsOf(expr[1]);
    if (isAnyOf(expr->op, Op::Add, Op::Multiply, Op::Divide, Op::Next, Op::Set, Op::Union, Op::Range))
        return std::ranges::all_of(expr, holdsOf);
    return isComparison(expr->op) || isConnective(expr->op) || isAnyOf(expr->op, Op::True, Op::False, Op::In);
}

std::vector<std::string> ValueSets::declaredValuesOf(Expr expr, const Instance& scope) {
    constexpr std::int64_t mostListed = 1000;
    const std::optional<Referent> variable = scopes_.behindParameters(expr, scope);
    if (!variable || !variable->is(Entity::Sort::Variable)) return {};
    const Expr type = elementType(variable->entity->expr);
    if (type.is(Op::BooleanType)) return {"0", "1"};
    std::vector<std::string> values;
    if (type.is(Op::Set))
        std::ranges::transform(type, std::back_inserter(values), [](Expr value) { return toString(value); });
    if (!type.is(Op::Range)) return values;
    const auto low = scopes_.constantOf(type[0], *variable->entity->scope);
    const auto high = scopes_.constantOf(type[1], *variable->entity->scope);
    if (!low || !high || *high - *low > mostListed) return {};
    for (std::int64_t value = *low; value <= *high; ++value) values.push_back(std::to_string(value));
    return values;
}

bool ValueSets::isExhaustive(Expr choice, const Instance& scope) {
    std::map<std::string, std::set<std::string>> covered;
    for (const auto& [guard, value] : branchesOf(choice)) {
        if (guard.is(Op::True) || literalInteger(guard) == 1) return true;
        if (!guard.is(Op::Equal) && !guard.is(Op::In)) continue;
        std::set<std::string>& values = covered[toString(guard[0])];
        for (const Expr listed : guard[1].is(Op::Set) ? guard[1]->operands : guard->operands.last(1))
            values.insert(toString(listed));
        const std::vector<std::string> declared = declaredValuesOf(guard[0], scope);
        if (!declared.empty() &&
            std::ranges::all_of(declared, [&](const std::string& one) { return values.contains(one); }))
            return true;
    }
    return false;
}

}  // namespace fsmv
