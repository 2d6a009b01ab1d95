#include "verify/product_line.h"

#include "elaborate/flatten.h"
#include "rewrite/module_substitution.h"
#include "variants/configurations.h"

namespace fsmv {

bool isFamily(const ProductLine& line) {
    return line.space.size() > 0 || !line.configurations->features().empty();
}

Model withSpecs(const Model& model, const SpecIndices& specs) {
    Model chosen{model.variables, model.assignments, model.constraints, {}};
    for (const std::size_t spec : specs) chosen.specs.push_back(model.specs[spec]);
    return chosen;
}

Composition projectedProgram(const ProductLine& line) {
    return restrictedTo(line.composition, line.space, line.variants, line.validByModel);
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
