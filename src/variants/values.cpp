#include "variants/values.h"

#include <algorithm>

#include "model/terms/codes.h"
#include "model/terms/typing.h"

namespace fsmv {
namespace {

/// Each bit is `preferred` if it can be, from the highest down.
Expr extremeOf(const FeatureSpace& space, VariantSet set, Expr variable, bool preferred) {
    Variant variant(space.size());
    for (std::size_t bit = variable.featureWidth(); bit-- > 0;) {
        const std::size_t feature = variable.featureIndex() + bit;
        variant[feature] = set.meets(space.with(feature, preferred)) == preferred;
        set &= space.with(feature, variant[feature]);
    }
    return valueIn(space, variant, variable);
}

}  // namespace

Exprs variablesOf(const FeatureSpace& space, const FeatureIndices& features) {
    Exprs variables;
    for (const std::size_t feature : features) variables.push_back(space.variableOf(feature));
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    return variables;
}

Expr valueIn(const FeatureSpace& space, const Variant& variant, Expr variable) {
    if (!space.isBit(variable.featureIndex())) return truth(variant[variable.featureIndex()]);
    std::int64_t code = 0;
    for (std::size_t bit = variable.featureWidth(); bit-- > 0;)
        code = 2 * code + (variant[variable.featureIndex() + bit] ? 1 : 0);
    return valueWithCode(space.parameter(variable), code);
}

VariantSet having(const FeatureSpace& space, Expr variable, Expr value) {
    if (!space.isBit(variable.featureIndex())) return space.with(variable.featureIndex(), value.is(Op::True));
    const std::optional<std::int64_t> code = codeOf(space.parameter(variable), value);
    if (!code) return {};
    VariantSet set = VariantSet::all();
    for (std::size_t bit = 0; bit < variable.featureWidth(); ++bit)
        set &= space.with(variable.featureIndex() + bit, (*code >> bit & 1) != 0);
    return set;
}

std::optional<std::size_t> dividerOf(const FeatureSpace& space, const VariantSet& set, Expr variable) {
    const VariantSet valued = set & space.domain();
    for (std::size_t bit = variable.featureWidth(); bit-- > 0;) {
        if (!space.fixedValue(valued, variable.featureIndex() + bit)) return variable.featureIndex() + bit;
    }
    return std::nullopt;
}

Expr onlyValue(const FeatureSpace& space, const VariantSet& set, Expr variable) {
    if (space.isBit(variable.featureIndex()))
        return dividerOf(space, set, variable)
                   ? Expr{}
                   : extremeOf(space, set & space.domain(), variable, /*preferred=*/true);
    const std::optional<bool> value = space.fixedValue(set, variable.featureIndex());
    return value ? truth(*value) : Expr{};
}

std::pair<Expr, Expr> extremesOf(const FeatureSpace& space, const VariantSet& set, Expr parameter) {
    const VariantSet valued = set & space.domain();
    return {extremeOf(space, valued, parameter, /*preferred=*/false),
            extremeOf(space, valued, parameter, /*preferred=*/true)};
}

}  // namespace fsmv
