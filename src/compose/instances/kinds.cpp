#include "compose/instances/kinds.h"

#include <algorithm>

#include "compose/instances/paths.h"
#include "syntax/cases.h"

namespace fsmv {
namespace {

Kind joined(Kind a, Kind b) {
    if (a == b || b == Kind::None) return a;
    if (a == Kind::None) return b;
    const auto isNumber = [](Kind kind) { return kind == Kind::Boolean || kind == Kind::Integer; };
    return isNumber(a) && isNumber(b) ? Kind::Integer : Kind::Mixed;
}

Kind kindOfType(Expr type) {
    if (type.is(Op::BooleanType)) return Kind::Boolean;
    if (isWordType(type)) return type.is(Op::SignedType) ? Kind::Signed : Kind::Unsigned;
    if (!type.is(Op::Set)) return Kind::Integer;
    Kind kind = Kind::None;
    for (const Expr value : type) kind = joined(kind, isPath(value) ? Kind::Symbolic : Kind::Integer);
    return kind;
}

}  // namespace

Kind Kinds::of(Expr expr, const Instance& scope) {
    if (isPath(expr)) return ofPath(expr, scope);
    if (isComparison(expr->op) || isTemporal(expr->op)) return Kind::Boolean;
    Kind kind = Kind::None;
    switch (expr->op) {
        case Op::True:
        case Op::False:
        case Op::In:
        case Op::Bool: return Kind::Boolean;
        case Op::Integer:
        case Op::Range:
        case Op::ToInt:
        case Op::Count:
        case Op::SizeOf: return Kind::Integer;
        case Op::Word: return expr.mark() == SignedWord ? Kind::Signed : Kind::Unsigned;
        case Op::Word1:
        case Op::Unsigned:
        case Op::Concat:
        case Op::Slice:
        case Op::UwConst: return Kind::Unsigned;
        case Op::Signed:
        case Op::SwConst: return Kind::Signed;
        case Op::Next:
        case Op::Index: return of(expr[0], scope);
        case Op::Case:
        case Op::Conditional:
        case Op::Set:
        case Op::Union:
        case Op::Array: return ofChoice(expr, scope);
        default:
            if (expr.size() > 0) kind = of(expr[0], scope);
            if (isWord(kind)) return kind;
            return isConnective(expr->op) ? Kind::Boolean : Kind::Integer;
    }
}

// Only CMU SMV mixes booleans and numbers. Beside booleans, its 0 and 1 are booleans too.
Kind Kinds::ofChoice(Expr choice, const Instance& scope) {
    Kind kind = Kind::None;
    bool hasBits = false;
    for (const Expr option : optionsOf(choice)) {
        hasBits = hasBits || isBitLiteral(option);
        if (!isBitLiteral(option)) kind = joined(kind, of(option, scope));
    }
    return hasBits && kind != Kind::Boolean ? joined(kind, Kind::Integer) : kind;
}

Exprs optionsOf(Expr expr) {
    Exprs options;
    const std::function<void(Expr)> add = [&](Expr part) {
        if (part.is(Op::Case) || part.is(Op::Conditional)) {
            for (const CaseBranch& branch : branchesOf(part)) add(branch.value);
        } else if (part.is(Op::Set) || part.is(Op::Union) || part.is(Op::Array)) {
            std::ranges::for_each(part, add);
        } else {
            options.push_back(part);
        }
    };
    add(expr);
    return options;
}

Kind Kinds::ofPath(Expr path, const Instance& scope) {
    Hierarchy& hierarchy = scopes_.hierarchy();
    if (const Entity* entity = hierarchy.find(hierarchy.fullName(path, scope))) return ofEntity(*entity);
    if (path.is(Op::Index)) return ofPath(path[0], scope);
    return hierarchy.isConstant(path->text) ? Kind::Symbolic : Kind::None;
}

Kind Kinds::ofEntity(const Entity& entity) {
    switch (entity.sort) {
        case Entity::Sort::Variable: return kindOfType(elementType(entity.expr));
        case Entity::Sort::Running: return Kind::Boolean;
        case Entity::Sort::Selector: return Kind::Symbolic;
        case Entity::Sort::Instance: return Kind::None;
        case Entity::Sort::Define:
        case Entity::Sort::Parameter: break;
    }
    // The entry is made first, so that a circular definition finds it.
    if (const auto [known, isNew] = known_.try_emplace(&entity, Kind::None); !isNew) return known->second;
    const Kind kind = of(entity.expr, *entity.scope);
    return known_[&entity] = kind;
}

}  // namespace fsmv
