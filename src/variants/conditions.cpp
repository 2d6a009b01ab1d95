#include "variants/conditions.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "model/terms/codes.h"
#include "model/terms/typing.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

Expr flatValue(Expr written, const std::function<Expr(Expr)>& valueOf) {
    if (written.size() == 0 || written.is(Op::Count) || written->type.kind == Kind::Boolean)
        return valueOf(written);
    if (written.is(Op::Function))
        throw InputError(written->where, fmt::format("`{}` cannot be used here", written->text));
    Exprs operands;
    for (const Expr operand : written) operands.push_back(flatValue(operand, valueOf));
    const Expr flat = typed(written->op, operands, written->where);
    if (flat.has(MayFail)) throw InputError(written->where, "this could divide by zero");
    if (flat->type.low == INT32_MIN && flat->type.high == INT32_MAX)
        throw InputError(written->where, "this could need more than 32 bits");
    return flat;
}

Expr valueNamed(const FeatureSpace& space, Expr name) {
    if (name->type.kind == Kind::Boolean) return name;
    if (name.is(Op::Count)) {
        Exprs counted;
        for (const Expr operand : name) counted.push_back(conditionNamedBy(space, operand));
        return typed(Op::Count, counted, name->where);
    }
    if (!name.is(Op::Name)) return truth(name.is(Op::True));
    const std::optional<std::size_t> feature = space.find(name->text);
    if (feature && space.isBit(*feature)) return space.variableOf(*feature);
    if (const Expr constant = constantSpelt(name->text, space.parameters())) return constant;
    const bool isNumber = name->text.find_first_not_of("-0123456789") == std::string_view::npos;
    if (isNumber && !feature) throw InputError(name->where, "this number needs more than 32 bits");
    std::vector<std::string> constants;
    for (const Variable& parameter : space.parameters()) {
        for (const Expr value : parameter.values) constants.emplace_back(value->text);
    }
    if (const std::string near = suggestName(name->text, constants); !feature && !near.empty())
        throw InputError(name->where, fmt::format("no parameter has the value `{}`", name->text), near);
    return space.variableOf(space.indexOf(name->text, name->where));
}

}  // namespace

FeatureBlaster::Value FeatureBlaster::variableValue(Expr variable, bool /*later*/) {
    std::vector<Bdd> code;
    for (std::size_t bit = 0; bit < variable.featureWidth(); ++bit)
        code.push_back(space_.with(variable.featureIndex() + bit).diagram());
    return space_.isBit(variable.featureIndex()) ? valueOfCode(space_.parameter(variable), code)
                                                 : Value{{code}};
}

VariantSet variantsWhere(const FeatureSpace& space, Expr condition) {
    if (condition.has(ReadsState | ReadsInput | HasTemporal))
        throw std::logic_error("a condition on features reads more");
    return VariantSet(FeatureBlaster(space).condition(condition));
}

Expr conditionNamedBy(const FeatureSpace& space, Expr written) {
    if (written->type.kind == Kind::Boolean) return written;
    if (isComparison(written->op))
        return flatComparison(written, space.parameters(),
                              [&](Expr name) { return valueNamed(space, name); });
    if (written.is(Op::Name)) {
        const std::size_t feature = space.indexOf(written->text, written->where);
        if (!space.isBit(feature)) return space.variableOf(feature);
        throw InputError(
            written->where,
            fmt::format("`{}` is a parameter, so it must be compared with something", written->text),
            "its values are " + valuesInWords(space.parameter(space.variableOf(feature))));
    }
    if (written.size() == 0) return truth(written.is(Op::True));
    if (!isConnective(written->op))
        throw InputError(written->where, "this is a number, so it must be compared with something");
    Exprs operands;
    for (const Expr operand : written) operands.push_back(conditionNamedBy(space, operand));
    return typed(written->op, operands, written->where);
}

Expr flatComparison(Expr written, const std::vector<Variable>& parameters,
                    const std::function<Expr(Expr)>& valueOf) {
    const Expr flat = flatValue(written, valueOf);
    for (const Variable& parameter : parameters) {
        const Expr other = flat[0] == parameter.ref ? flat[1] : flat[0];
        if (std::ranges::count(flat, parameter.ref) == 0 || !other.is(Op::Symbol) || codeOf(parameter, other))
            continue;
        throw InputError(written->where, fmt::format("`{}` has no value `{}`", parameter.name(), other->text),
                         "its values are " + valuesInWords(parameter));
    }
    return flat;
}

Expr constantSpelt(std::string_view text, const std::vector<Variable>& parameters) {
    std::int32_t number = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
    if (error == std::errc{} && end == text.end()) return integer(number);
    for (const Variable& parameter : parameters) {
        for (const Expr value : parameter.values) {
            if (value.is(Op::Symbol) && value->text == text) return value;
        }
    }
    return {};
}

}  // namespace fsmv
