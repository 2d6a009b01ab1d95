#include "rewrite/paper.h"

#include "model/passes/normal_form.h"

namespace fsmv {

PaperAbstraction abstractAsPrinted(const Composition& composition, const FeatureSpace& space,
                                   const VariantSet& variants, const FeatureIndices& ignored) {
    return {substituteFeatures(composition, space, variants, ignored, Replacement::OneFrozenChoice),
            substituteFeatures(composition, space, variants, ignored, Replacement::False)};
}

PaperRuns runsAsPrinted(const Spec& spec) {
    const Expr normal = negationNormalForm(spec.formula);
    const bool existential = hasExistential(normal);
    return {!existential || hasUniversal(normal) || isPathFormula(normal), existential};
}

}  // namespace fsmv
