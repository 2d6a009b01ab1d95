#include "variants/feature_models/attributes.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "syntax/diagnostic.h"
#include "syntax/new_names.h"
#include "variants/feature_models/spelling.h"
#include "variants/rational.h"

namespace fsmv {
namespace {

Expr decimalAt(std::string_view digits, Location where) {
    return written(Op::Decimal, {}, where, digits);
}

Expr attributeAt(const FeatureModel& model, std::size_t position, const std::string& attribute,
                 Location where) {
    const FeatureModel::Declaration& owner = model.declarations[position];
    const std::string& digits = owner.attributes.at(attribute);
    const auto refusal = [&](std::string_view cause) {
        return InputError(
            where, fmt::format("the attribute `{}` of `{}` {}", attribute, model.names[position], cause),
            "it is declared at " + describe(owner.where));
    };
    if (!decimalSpelt(digits)) throw refusal("is no number, and only numbers can be compared");
    if (owner.hasValue)
        throw refusal("belongs to a typed feature, and only Boolean features' attributes can be read");
    return written(Op::Multiply,
                   {decimalAt(digits, where), written(Op::Count, {featureAt(position, where)}, where)},
                   where);
}

std::vector<std::string> attributesOf(std::span<const FeatureModel::Declaration> features) {
    std::set<std::string> names;
    for (const FeatureModel::Declaration& feature : features) {
        for (const auto& [name, digits] : feature.attributes) names.insert(name);
    }
    return {names.begin(), names.end()};
}

/// The behavioural model may spell it in another way.
std::optional<std::size_t> ownerNamed(const FeatureModel& model, const std::string& name) {
    if (const auto position = model.find(withoutQuotes(name))) return position;
    const auto isAlike = [bare = loosely(name)](const std::string& own) {
        return !own.empty() && loosely(own) == bare;
    };
    if (std::ranges::count_if(model.names, isAlike) != 1) return std::nullopt;
    return std::ranges::find_if(model.names, isAlike) - model.names.begin();
}

bool isWithin(const FeatureModel& model, std::optional<std::size_t> feature, std::size_t root) {
    while (feature && feature != root) feature = model.declarations[*feature].parent;
    return feature.has_value();
}

Expr numberNamed(const FeatureModel& model, Expr name, const IsTaken& isTaken) {
    const std::string_view text = name->text;
    std::int32_t small = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), small);
    if (isTaken(text) || (error == std::errc{} && end == text.end())) return name;
    if (decimalSpelt(text)) return decimalAt(text, name->where);
    if (text.size() > 1 && text.starts_with('-'))
        return written(Op::Negate, {numberNamed(model, writtenName(text.substr(1), name->where), isTaken)},
                       name->where);
    const Expr attribute = attributeNamed(model, std::string(text), name->where);
    return attribute ? attribute : name;
}

}  // namespace

Expr attributeNamed(const FeatureModel& model, const std::string& name, Location where) {
    for (std::size_t dot = name.rfind('.'); dot != std::string::npos && dot > 0;
         dot = name.rfind('.', dot - 1)) {
        const std::optional<std::size_t> owner = ownerNamed(model, name.substr(0, dot));
        if (!owner) continue;
        const std::string attribute = name.substr(dot + 1);
        const FeatureModel::Declaration& feature = model.declarations[*owner];
        if (feature.attributes.contains(attribute)) return attributeAt(model, *owner, attribute, where);
        throw InputError(where, fmt::format("`{}` has no attribute `{}`", model.names[*owner], attribute),
                         suggestName(attribute, attributesOf({&feature, 1})));
    }
    return {};
}

Expr aggregateCalled(const FeatureModel& model, Expr call, const std::string& prefix) {
    if (!call.is(Op::Function)) return {};
    const Location where = call->where;
    if (isAnyOf(call->text, "floor", "ceil")) {
        if (call.size() != 1) throw InputError(where, fmt::format("`{}` takes one argument", call->text));
        return {};
    }
    if (call->text == "len")
        throw InputError(where, "`len` measures a string, and only numbers can be compared");
    if (!isAnyOf(call->text, "sum", "avg"))
        throw InputError(where, fmt::format("there is no function `{}`", call->text),
                         "there are sum, avg, floor and ceil, and in feature expressions count");
    if (call.size() > 2 || !std::ranges::all_of(call, [](Expr argument) { return argument.is(Op::Name); }))
        throw InputError(
            where, fmt::format("`{}` takes the name of an attribute, and perhaps of a feature", call->text));

    // UVL's tools put the two arguments in either order.
    const bool startsWithRoot = call.size() == 2 && model.find(prefix + withoutQuotes(call[0]->text));
    const std::string attribute = withoutQuotes(call[startsWithRoot ? 1 : 0]->text);
    std::optional<std::size_t> root;
    if (call.size() == 2) {
        const Expr name = call[startsWithRoot ? 0 : 1];
        root = model.find(prefix + withoutQuotes(name->text));
        if (!root)
            throw InputError(name->where,
                             fmt::format("there is no feature `{}` in the feature model", name->text),
                             suggestName(name->text, model.names));
    }
    Exprs summands;
    Exprs owners;
    for (std::size_t position = 0; position < model.names.size(); ++position) {
        if (!model.declarations[position].attributes.contains(attribute) ||
            !model.names[position].starts_with(prefix) || (root && !isWithin(model, position, *root)))
            continue;
        summands.push_back(attributeAt(model, position, attribute, where));
        owners.push_back(featureAt(position, where));
    }
    if (owners.empty())
        throw InputError(
            where, fmt::format("no feature {}has the attribute `{}`", root ? "there " : "", attribute),
            model.names.empty() ? "attributes come from a feature model in UVL or FeatureIDE's XML"
                                : suggestName(attribute, attributesOf(model.declarations)));
    const Expr sum = written(Op::Add, summands, where);
    if (call->text == "sum") return sum;
    const Expr divisor = written(Op::Max, {written(Op::Count, owners, where), decimalAt("1", where)}, where);
    return written(Op::Divide, {sum, divisor}, where);
}

Expr withAttributesExpanded(const FeatureModel& model, Expr formula, Expecting expecting,
                            const IsTaken& isTaken) {
    if (formula.is(Op::Name))
        return expecting == Expecting::Number ? numberNamed(model, formula, isTaken) : formula;
    if (const Expr aggregate = aggregateCalled(model, formula)) return aggregate;
    const bool takesConditions = isConnective(formula->op) || formula.is(Op::Count);
    return mapWritten(formula, [&](Expr operand) {
        return withAttributesExpanded(model, operand,
                                      takesConditions ? Expecting::Condition : Expecting::Number, isTaken);
    });
}

std::vector<std::size_t> attributeOwnersIn(Expr expanded) {
    std::vector<std::size_t> positions;
    ExprSet seen;
    visitOnce(expanded, seen, [&](Expr node) {
        for (const Expr operand : node) {
            if (node.is(Op::Count) && isPosition(operand)) positions.push_back(operand.featureIndex());
        }
    });
    return positions;
}

}  // namespace fsmv
