#include "rewrite/projection.h"

#include <algorithm>

#include "model/terms/build.h"
#include "variants/description.h"
#include "variants/values.h"

namespace fsmv {

Model foldFixedFeatures(const Model& model, const FeatureSpace& space, const VariantSet& variants) {
    const FeatureIndices read = featuresIn(model);
    const VariantSet seen = space.forgetting(variants, space.allExcept(read));
    ExprMap<Expr> constants;
    for (const Expr variable : variablesOf(space, space.deciding(seen))) {
        if (const Expr value = onlyValue(space, seen, variable)) constants.emplace(variable, value);
    }
    Substitution fold(std::move(constants));
    Model folded = mapExpressions(model, std::ref(fold));
    const FeatureIndices left = featuresIn(folded);
    std::erase_if(folded.variables, [&](const Variable& variable) {
        return variable.role == Role::Feature &&
               !std::ranges::binary_search(left, variable.ref.featureIndex());
    });
    return folded;
}

Model project(const Model& model, const FeatureSpace& space, const VariantSet& variants) {
    Model projected = foldFixedFeatures(model, space, variants);
    const Expr condition =
        conditionFor(space, space.forgetting(variants, space.allExcept(featuresIn(projected))));
    if (!condition.is(Op::True)) projected.constraints.push_back({Section::Invar, condition});
    return projected;
}

}  // namespace fsmv
