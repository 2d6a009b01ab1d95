#include "variants/feature_models/feature_model.h"

#include <fmt/core.h>

#include "syntax/diagnostic.h"
#include "variants/feature_models/attributes.h"

namespace fsmv {
namespace {

using Reader = FeatureModel (*)(const Source&);

Reader readerFor(const Source& source) {
    const FileKind kind = kindOf(source);
    const std::string formats =
        "the formats are UVL (.uvl), FeatureIDE (.xml), DIMACS (.dimacs or .cnf) and TVL (.tvl)";
    const auto refuse = [&](std::string_view instead, const std::string& hint) {
        return InputError(Location::Nowhere,
                          fmt::format("{} is {}, {}", source.name, describe(kind), instead), hint);
    };
    switch (kind) {
        case FileKind::Uvl: return readUvl;
        case FileKind::FeatureIde: return readFeatureIde;
        case FileKind::Dimacs: return readDimacs;
        case FileKind::Tvl: return readTvl;
        case FileKind::Sxfm:
            throw refuse("a format that is not read", "FeatureIDE can convert it; " + formats);
        case FileKind::Fts4vmc:
        case FileKind::Vibes:
        case FileKind::Model: throw refuse("not a feature model", "give it without --feature-model");
        case FileKind::Configuration:
            throw refuse("not a feature model", "it selects one variant; give it with --configuration");
        case FileKind::Unknown: break;
    }
    throw InputError(Location::Nowhere,
                     fmt::format("cannot tell the format of the feature model {}", source.name), formats);
}

}  // namespace

std::size_t FeatureModel::declare(const std::string& name, Location where,
                                  std::optional<std::size_t> parent) {
    const std::size_t position = names.size();
    if (!name.empty() && !positions_.emplace(name, position).second) {
        throw InputError(where, fmt::format("feature `{}` is declared twice", name));
    }
    names.push_back(name);
    declarations.push_back({where, parent});
    return position;
}

void FeatureModel::constrain(Rule constraint, const std::string& prefix) {
    constraint.condition = resolved(constraint.condition, prefix, /*isValue=*/false);
    constraints.push_back(std::move(constraint));
}

Expr FeatureModel::resolved(Expr expr, const std::string& prefix, bool isValue) {
    const Location where = expr->where;
    if (expr.is(Op::Name)) {
        const std::string name = prefix + std::string(expr->text);
        const std::optional<std::size_t> position = find(name);
        if (position && (!isValue || declarations[*position].hasValue)) return featureAt(*position, where);
        if (position)
            throw InputError(where, fmt::format("`{}` is a Boolean feature, so it has no value", expr->text));
        if (const Expr attribute = isValue ? attributeNamed(*this, name, where) : Expr{}) return attribute;
        throw InputError(where, fmt::format("there is no feature `{}` in this feature model", expr->text),
                         suggestName(name, names));
    }
    const bool isCondition =
        isConnective(expr->op) || isComparison(expr->op) || isAnyOf(expr->op, Op::True, Op::False);
    if (isCondition == isValue)
        throw InputError(where,
                         isValue ? "expected a value, not a condition" : "expected a condition, not a value");
    if (const Expr aggregate = aggregateCalled(*this, expr, prefix)) return aggregate;
    const Expr own = mapWritten(
        expr, [&](Expr operand) { return resolved(operand, prefix, isValue || isComparison(expr->op)); });
    if (!isComparison(expr->op)) return own;
    comparisons.push_back({declare("", where, std::nullopt), own});
    return featureAt(comparisons.back().position, where);
}

std::optional<std::size_t> FeatureModel::find(const std::string& name) const {
    const auto found = positions_.find(name);
    return found == positions_.end() ? std::nullopt : std::optional(found->second);
}

Expr atMostOne(std::span<const Expr> operands, Location where) {
    if (operands.size() < 2) return written(Op::True, {}, where);
    const auto first = operands.first(operands.size() / 2);
    const auto second = operands.subspan(first.size());
    const Expr inBoth =
        written(Op::And, {written(Op::Or, first, where), written(Op::Or, second, where)}, where);
    return written(Op::And,
                   {written(Op::Not, {inBoth}, where), atMostOne(first, where), atMostOne(second, where)},
                   where);
}

FeatureModel readFeatureModel(const Source& source) {
    FeatureModel model = readerFor(source)(source);
    model.format = kindOf(source);
    return model;
}

}  // namespace fsmv
