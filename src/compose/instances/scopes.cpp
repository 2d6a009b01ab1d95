#include "compose/instances/scopes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "compose/instances/constants.h"
#include "compose/instances/paths.h"
#include "model/terms/typing.h"
#include "syntax/cases.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "syntax/limits.h"

namespace fsmv {
namespace {

using Number = std::optional<std::int64_t>;

Shape withoutFirst(Shape shape, std::size_t dimensions) {
    shape.erase(shape.begin(),
                shape.begin() + static_cast<std::ptrdiff_t>(std::min(dimensions, shape.size())));
    return shape;
}

bool hasText(const Entity& entity) {
    return entity.sort == Entity::Sort::Define || entity.sort == Entity::Sort::Parameter;
}

}  // namespace

std::string Referent::key() const {
    std::string text = name;
    for (const std::int64_t index : indices) text += fmt::format("[{}]", index);
    return text;
}

Scopes::Scopes(Hierarchy& hierarchy) : hierarchy_(hierarchy) {
    hierarchy.evaluateIndicesWith(
        [this](Expr index, const Instance& scope) { return constantOf(index, scope); });
}

Expr Scopes::withPlainIndices(Expr path, const Instance& scope) {
    if (!path.is(Op::Member) && !path.is(Op::Index)) return path;
    const bool isComputed = path.is(Op::Index) && !literalInteger(path[1]);
    const Number index =
        isComputed && shapeOf(path[0], scope).empty() ? constantOf(path[1], scope) : std::nullopt;
    return mapWritten(path, [&](Expr part) {
        if (part == path[0]) return withPlainIndices(part, scope);
        return index ? writtenInteger(*index, part->where) : part;
    });
}

std::optional<Referent> Scopes::referentOf(Expr path, const Instance& scope) {
    if (!isPath(path)) return std::nullopt;
    std::string name = hierarchy_.fullName(path, scope);
    if (const Entity* entity = hierarchy_.find(name)) return Referent{std::move(name), entity};
    if (!path.is(Op::Index)) return std::nullopt;
    std::optional<Referent> array = referentOf(path[0], scope);
    const Number index = constantOf(path[1], scope);
    if (!array || !index) return std::nullopt;
    array->indices.push_back(*index);
    return array;
}

std::optional<Referent> Scopes::aliasedBy(const Referent& alias) {
    if (!hasText(*alias.entity) || !isPath(alias.entity->expr)) return std::nullopt;
    return referentOf(elementOf(alias.entity->expr, alias.indices), *alias.entity->scope);
}

std::optional<Referent> Scopes::behindParameters(Expr path, const Instance& scope,
                                                 std::vector<const Entity*>* parameters) {
    std::optional<Referent> referent = referentOf(path, scope);
    for (unsigned hops = 0; referent && referent->is(Entity::Sort::Parameter) && hops < limits::nesting;
         ++hops) {
        std::optional<Referent> argument = aliasedBy(*referent);
        if (!argument) break;
        if (parameters != nullptr) parameters->push_back(referent->entity);
        referent = std::move(argument);
    }
    return referent;
}

Number Scopes::constantOf(Expr expr, const Instance& scope) {
    return asIndex(evaluated(expr, scope));
}

Expr Scopes::evaluated(Expr expr, const Instance& scope) {
    if (const Expr literal = constantSpelt(expr)) return literal;
    if (const Number width = expr.is(Op::SizeOf) ? widthOf(expr[0], scope) : std::nullopt)
        return integer(*width);
    if (isPath(expr)) return constantNamed(expr, scope);
    if (expr.is(Op::Case) || expr.is(Op::Conditional)) {
        for (const auto& [guard, value] : branchesOf(expr)) {
            const Number applies = guard ? constantOf(guard, scope) : 1;
            if (applies != 0) return applies ? evaluated(value, scope) : Expr{};
        }
        return {};
    }
    Exprs operands;
    for (const Expr operand : expr) {
        operands.push_back(evaluated(operand, scope));
        if (!operands.back()) return {};
    }
    const Expr result = constantResult(expr->op, operands);
    if (!result || !result.is(Op::Integer) || !hasCmuRounding(expr) ||
        constantResult(Op::Mod, operands).number() >= 0)
        return result;
    return constantResult(Op::Add, Exprs{result, expr.is(Op::Mod) ? operands.back() : integer(-1)});
}

Expr Scopes::constantNamed(Expr path, const Instance& scope) {
    const std::optional<Referent> referent = referentOf(path, scope);
    if (!referent || !hasText(*referent->entity) || evaluating_.size() == limits::nesting ||
        !evaluating_.insert(referent->name).second)
        return {};
    const Expr value =
        evaluated(elementOf(referent->entity->expr, referent->indices), *referent->entity->scope);
    evaluating_.erase(referent->name);
    return value;
}

Number Scopes::widthOf(Expr word, const Instance& scope) {
    const std::optional<Referent> variable = behindParameters(word, scope);
    if (!variable || !variable->is(Entity::Sort::Variable)) return std::nullopt;
    const Expr type = elementType(variable->entity->expr);
    return isWordType(type) ? constantOf(type[0], *variable->entity->scope) : std::nullopt;
}

Shape Scopes::shapeOf(Expr expr, const Instance& scope) {
    if (isPath(expr)) {
        if (const Entity* entity = hierarchy_.find(hierarchy_.fullName(expr, scope)))
            return shapeOfEntity(*entity);
    }
    switch (expr->op) {
        case Op::Index: return withoutFirst(shapeOf(expr[0], scope), 1);
        case Op::Next: return shapeOf(expr[0], scope);
        case Op::Case:
        case Op::Conditional: return shapeOf(expr[1], scope);
        case Op::Array: {
            Shape shape = shapeOf(expr[0], scope);
            shape.insert(shape.begin(), {0, std::ssize(expr) - 1});
            return shape;
        }
        default: return {};
    }
}

Shape Scopes::shapeOfEntity(const Entity& entity) {
    // The entry is made first, so that a circular definition finds it.
    if (const auto [known, isNew] = shapes_.try_emplace(&entity); !isNew) return known->second;
    if (hasText(entity)) return shapes_[&entity] = shapeOf(entity.expr, *entity.scope);
    Shape shape;
    std::size_t elements = 1;
    for (Expr type = entity.expr; entity.sort == Entity::Sort::Variable && type.is(Op::ArrayType);
         type = type[1]) {
        const Number low = constantOf(type[0][0], *entity.scope);
        const Number high = constantOf(type[0][1], *entity.scope);
        if (!low || !high)
            throw InputError(type[0]->where,
                             fmt::format("the bounds `{}` must be constant integers", abbreviated(type[0])));
        elements *= *high - *low + 1;
        if (*high < *low || elements > limits::expandedNames) return {};
        shape.emplace_back(*low, *high);
    }
    return shapes_[&entity] = shape;
}

void Scopes::forEachRead(Expr expr, const Instance& scope, const ReadVisitor& visit, bool isLater) {
    std::set<std::pair<const Entity*, bool>> seen;
    const std::function<void(Expr, const Instance&, bool)> walk = [&](Expr part, const Instance& in,
                                                                      bool later) {
        const Entity* entity = isPath(part) ? hierarchy_.find(hierarchy_.fullName(part, in)) : nullptr;
        if (entity != nullptr && hasText(*entity)) {
            if (seen.emplace(entity, later).second) walk(entity->expr, *entity->scope, later);
        } else if (entity != nullptr || part.is(Op::Name) || part.is(Op::Member)) {
            visit(part, in, entity, later);
        } else {
            for (const Expr operand : part) walk(operand, in, later || part.is(Op::Next));
        }
    };
    walk(expr, scope, isLater);
}

std::vector<Indices> elementsOf(const Shape& shape) {
    std::vector<Indices> elements{{}};
    for (const auto& [low, high] : shape) {
        std::vector<Indices> longer;
        for (const Indices& start : elements) {
            for (std::int64_t index = low; index <= high; ++index)
                longer.emplace_back(start).push_back(index);
        }
        elements = std::move(longer);
    }
    return elements;
}

Expr elementOf(Expr value, const Indices& indices) {
    for (const std::int64_t index : indices)
        value = withSelector(value,
                             written(Op::Index, {value, writtenInteger(index, value->where)}, value->where));
    return value;
}

Expr withSelector(Expr value, Expr selector) {
    const auto select = [selector](Expr part) { return withSelector(part, selector); };
    if (value.is(Op::Case) || value.is(Op::Conditional)) return mapValues(value, select);
    if (value.is(Op::Next)) return mapWritten(value, select);
    if (selector.is(Op::Member)) {
        return value.is(Op::Self) ? writtenName(selector->text, selector->where)
                                  : written(Op::Member, {value}, selector->where, selector->text);
    }
    const Number index = literalInteger(selector[1]);
    if (value.is(Op::Array) && index >= 0 && index < std::ssize(value)) return value[*index];
    return written(Op::Index, {value, selector[1]}, selector->where);
}

}  // namespace fsmv
