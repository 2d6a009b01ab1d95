#include "compose/instances/paths.h"

#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

Expr withoutSelf(Expr path) {
    if (path.is(Op::Member) && path[0].is(Op::Self)) return writtenName(path->text, path->where);
    return mapWritten(path, withoutSelf);
}

}  // namespace

std::string keyOf(Expr path) {
    return path.is(Op::Name) ? std::string(path->text) : toString(withoutSelf(path));
}

Expr writtenAnd(const Exprs& conditions) {
    Exprs parts;
    for (const Expr& condition : conditions) {
        if (!condition) continue;
        const auto own = condition.is(Op::And) ? condition->operands : std::span(&condition, 1);
        parts.insert(parts.end(), own.begin(), own.end());
    }
    if (parts.size() < 2) return parts.empty() ? Expr{} : parts.front();
    return written(Op::And, parts, parts.back()->where);
}

Expr elementType(Expr type) {
    while (type.is(Op::ArrayType)) type = type[1];
    return type;
}

Expr everyValue(Expr type) {
    if (type.is(Op::BooleanType)) {
        return written(Op::Set, {written(Op::True, {}, type->where), written(Op::False, {}, type->where)},
                       type->where);
    }
    const bool isPlainRange = type.is(Op::Range) && literalInteger(type[0]) && literalInteger(type[1]);
    return isPlainRange || type.is(Op::Set) ? type : Expr{};
}

void collectConstants(const Item& item, Exprs& constants) {
    if (item.section == Section::Constants) constants.push_back(item.name);
    if (!declaresVariable(item.section)) return;
    const Expr type = elementType(item.value);
    if (!type.is(Op::Set)) return;
    for (const Expr value : type) {
        if (isPath(value)) constants.push_back(value);
    }
}

std::unordered_set<std::string> namesIn(const Module& module) {
    Exprs names = module.parameters.value_or(Exprs{});
    for (const Item& item : module.items) {
        collectConstants(item, names);
        if (!declaresName(item.section)) continue;
        Expr root = item.name;
        while (root.size() > 0) root = root[0];
        names.push_back(root);
    }
    std::unordered_set<std::string> texts;
    for (const Expr name : names) texts.emplace(name->text);
    return texts;
}

}  // namespace fsmv
