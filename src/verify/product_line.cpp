#include "verify/product_line.h"

#include <algorithm>

#include "compose/feature_module.h"
#include "elaborate/flatten.h"
#include "model/passes/suspects.h"
#include "rewrite/module_substitution.h"
#include "variants/configurations.h"

namespace fsmv {
namespace {

/// While NuSMV looks for failing cases and ranges, it lets any VAR change in a step, and so can find a fault
/// that no variant has. But it mistreats a specification with `next` of a FROZENVAR.
bool needsFrozenVarFeatures(const Family& family) {
    const auto readsNext = [](const Spec& spec) { return spec.formula && spec.formula.has(ReadsNext); };
    if (std::ranges::any_of(family.model.specs, readsNext)) return false;
    bool readsNextFeature = false;
    suspectsIn(family).model.visitNodes([&](Expr node) {
        readsNextFeature = readsNextFeature || (node.is(Op::Next) && node.has(ReadsFeature));
    });
    return readsNextFeature;
}

}  // namespace

bool isFamily(const ProductLine& line) {
    return line.space.size() > 0 || !line.configurations->features().empty();
}

Model withSpecs(const Model& model, const SpecIndices& specs) {
    Model chosen{model.variables, model.assignments, model.constraints, {}};
    for (const std::size_t spec : specs) chosen.specs.push_back(model.specs[spec]);
    return chosen;
}

Composition projectedProgram(const ProductLine& line) {
    Composition program = restrictedTo(line.composition, line.space, line.variants, line.validByModel);
    if (needsFrozenVarFeatures(line.asWritten)) return withFrozenVarFeatures(std::move(program));
    return program;
}

Composition productProgram(const ProductLine& line) {
    FeatureIndices features = line.space.allExcept({});
    features.resize(line.composition.features.size());
    Composition product =
        substituteFeatures(line.composition, line.space, line.variants, features, Replacement::False);
    // This refuses a feature that is read by a path that the substitution cannot follow.
    static_cast<void>(flatten(product));
    return product;
}

}  // namespace fsmv
