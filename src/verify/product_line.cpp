#include "verify/product_line.h"

#include <algorithm>
#include <set>

#include "compose/feature_module.h"
#include "elaborate/flatten.h"
#include "model/passes/bounds.h"
#include "model/passes/suspects.h"
#include "rewrite/main_text.h"
#include "rewrite/module_substitution.h"
#include "variants/configurations.h"
#include "verify/variable_bounds.h"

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

bool hasNamedBoundInCtl(Expr written) {
    const auto isLiteral = [](Expr bound) { return literalInteger(bound).has_value(); };
    return (isCtl(written->op) && isBounded(written) &&
            !std::ranges::all_of(written->operands.back(), isLiteral)) ||
           std::ranges::any_of(written, hasNamedBoundInCtl);
}

/// A specification with a bound that NuSMV would refuse moves to main, in its flat form.
Composition withPlainBounds(const ProductLine& line) {
    Composition program = line.composition;
    std::set<Location> places;
    for (const Spec& spec : line.allSpecs) {
        if (!variablyBoundedIn(spec.formula).empty()) places.insert(spec.where);
    }
    for (Module& module : program.modules) {
        std::erase_if(module.items, [&](const Item& item) {
            if (!isSpecification(item.section)) return false;
            if (hasNamedBoundInCtl(item.value)) places.insert(item.where);
            return places.contains(item.where);
        });
    }
    for (const Spec& spec : line.asWritten.model.specs) {
        for (const Expr bounded : variablyBoundedIn(spec.formula)) {
            // One into the future is known to settle within the limit.
            if (isPast(bounded->op)) refuseBoundOverLimit(line, spec, bounded);
        }
    }
    Model moved;
    std::ranges::copy_if(line.asWritten.model.specs, std::back_inserter(moved.specs),
                         [&](const Spec& spec) { return places.contains(spec.where); });
    std::ranges::move(itemsForMain(moved, {.defined = ExprSet()}, program),
                      std::back_inserter(mainOf(program).items));
    return program;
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
    Composition program = restrictedTo(withPlainBounds(line), line.space, line.variants, line.validByModel);
    if (needsFrozenVarFeatures(line.asWritten)) return withFrozenVarFeatures(std::move(program));
    return program;
}

Composition productProgram(const ProductLine& line) {
    FeatureIndices features = line.space.allExcept({});
    features.resize(line.composition.features.size());
    Composition product =
        substituteFeatures(withPlainBounds(line), line.space, line.variants, features, Replacement::False);
    // This refuses a feature that is read by a path that the substitution cannot follow.
    static_cast<void>(flatten(product));
    return product;
}

}  // namespace fsmv
