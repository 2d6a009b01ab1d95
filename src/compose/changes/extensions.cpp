#include "compose/changes/extensions.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/instances/name_errors.h"
#include "compose/instances/paths.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

/// An enumeration and a range together become one enumeration.
constexpr std::int64_t mostListed = 10'000;

Exprs valuesOfType(Expr type) {
    if (type.is(Op::Set)) return {type.begin(), type.end()};
    if (type[1].number() - type[0].number() >= mostListed)
        throw InputError(type->where, fmt::format("a range of more than {} values cannot join an enumeration",
                                                  mostListed));
    Exprs members;
    for (std::int64_t value = type[0].number(); value <= type[1].number(); ++value)
        members.push_back(writtenInteger(value, type->where));
    return members;
}

Expr widened(Expr type, Expr more) {
    if (type.is(Op::ArrayType)) return written(Op::ArrayType, {type[0], widened(type[1], more)}, type->where);
    if (type.is(Op::Range) && more.is(Op::Range)) {
        return written(Op::Range,
                       {type[0].number() <= more[0].number() ? type[0] : more[0],
                        type[1].number() >= more[1].number() ? type[1] : more[1]},
                       type->where);
    }
    Exprs members = valuesOfType(type);
    std::unordered_set<std::string> known;
    for (const Expr member : members) known.insert(toString(member));
    std::ranges::copy_if(valuesOfType(more), std::back_inserter(members),
                         [&](Expr member) { return known.insert(toString(member)).second; });
    return written(Op::Set, members, type->where);
}

Expr withElementType(Expr type, Expr element) {
    return type.is(Op::ArrayType)
               ? written(Op::ArrayType, {type[0], withElementType(type[1], element)}, type->where)
               : element;
}

}  // namespace

/// An enumeration as it is, and a range with numbers for its bounds; null for any other type.
Expr Extensions::literalType(Expr type, const Instance& scope) {
    if (!type.is(Op::Range)) return type.is(Op::Set) ? type : Expr{};
    const auto low = drafts_.scopes().constantOf(type[0], scope);
    const auto high = drafts_.scopes().constantOf(type[1], scope);
    if (!low || !high || *low > *high)
        throw InputError(type->where, fmt::format("`{}` must be a range of constants that is not empty",
                                                  abbreviated(type)));
    return written(Op::Range, {writtenInteger(*low, type->where), writtenInteger(*high, type->where)},
                   type->where);
}

void Extensions::add(const Item& clause, const Instance& writer) {
    const std::optional<Referent> referent = drafts_.scopes().behindParameters(clause.name, writer);
    if (!referent && !clause.name.is(Op::Index))
        throw undefinedName(drafts_.hierarchy(), clause.name, writer);
    if (!referent || !referent->is(Entity::Sort::Variable) || !referent->indices.empty())
        throw InputError(
            clause.where,
            fmt::format("EXTEND needs a variable or a whole array, and `{}` is neither", keyOf(clause.name)));
    const Entity& variable = *referent->entity;
    const Expr old = literalType(elementType(variable.expr), *variable.scope);
    const Expr more = literalType(elementType(clause.value), writer);
    if (!old || !more) {
        throw InputError(clause.where, fmt::format("EXTEND needs an enumeration or a range, not `{}`",
                                                   abbreviated(old ? clause.value : variable.expr)));
    }
    for (const Expr value : more) {
        if (isPath(value)) drafts_.hierarchy().addConstant(value);
    }
    auto extended = std::ranges::find(extended_, &variable, &Extended::variable);
    Expr& type = drafts_.draftOf(variable).value;
    if (extended == extended_.end()) {
        extended = extended_.insert(extended, {&variable, old});
        type = withElementType(type, old);
    }
    type = widened(type, more);
    Eras needed = without(erasOf(0, writer), erasOf(variable));
    needed.insert(clause.era);
    extended->added.push_back({guardFor(needed, features_), more});
}

Expr Extensions::valuesOf(const Entity& variable) const {
    const auto extended = std::ranges::find(extended_, &variable, &Extended::variable);
    if (extended == extended_.end()) return {};
    Expr values = extended->old;
    for (const CaseBranch& addition : extended->added)
        values = written(Op::Union, {values, writtenCase({addition}, extended->old, values->where)},
                         values->where);
    return values;
}

void Extensions::finish() {
    for (const auto& [variable, old, added] : extended_) {
        const Item& declaration = itemOf(*variable);
        const Location where = added.front().value->where;
        for (const Indices& indices :
             elementsOf(drafts_.scopes().shapeOf(declaration.name, *variable->scope))) {
            const Expr element = elementOf(declaration.name, indices);
            Exprs options{written(Op::In, {element, old}, where)};
            for (const auto& [guard, values] : added)
                options.push_back(writtenAnd({guard, written(Op::In, {element, values}, where)}));
            drafts_.itemsOf(*variable->scope)
                .push_back(
                    {.section = declaration.section == Section::InputVar ? Section::Trans : Section::Invar,
                     .where = where,
                     .value = written(Op::Or, options, where),
                     .comment = fmt::format("EXTEND {}", keyOf(element)),
                     .narrows = element});
        }
    }
}

}  // namespace fsmv
