#include "verify/traces/explanation.h"

#include "model/passes/reductions.h"
#include "rewrite/projection.h"
#include "variants/conditions.h"
#include "variants/values.h"

namespace fsmv {
namespace {

/// The features of `variant` without which `demand` would not be met.
FeatureIndices responsibleFor(const FeatureSpace& space, const VariantSet& demand, Variant variant) {
    FeatureIndices involved = space.deciding(demand);
    std::erase_if(involved, [&](std::size_t feature) { return !variant[feature] || space.isBit(feature); });
    FeatureIndices needed;
    for (const std::size_t feature : involved) {
        variant[feature] = false;
        if (!space.has(demand, variant)) needed.push_back(feature);
        variant[feature] = true;
    }
    // Where any one of several would do, none is needed, but the base model would not do.
    for (const std::size_t feature : involved) variant[feature] = false;
    return needed.empty() && !space.has(demand, variant) ? involved : needed;
}

/// The variables of the features that `variant` lacks, unless its own behaviour or a specification reads
/// them.
ExprSet absentVariables(const Model& model, const Variant& variant, const FeatureSpace& space) {
    ExprSet absent;
    for (const Variable& variable : model.variables) {
        if (variable.presence && !space.has(variantsWhere(space, variable.presence), variant))
            absent.insert(variable.ref);
    }
    if (absent.empty()) return absent;
    Model product = foldFixedFeatures(model, space, space.only(variant));
    for (const Variable& variable : product.variables) {
        if (!absent.contains(variable.ref)) product.specs.push_back({.name = {}, .formula = variable.ref});
    }
    for (const Variable& variable : coneOfInfluence(product).variables) absent.erase(variable.ref);
    return absent;
}

/// Those that a formula names itself, and that can change along a path.
void addDefinitionsIn(Expr formula, ExprSet& seen, Exprs& definitions) {
    if (!formula || !formula.has(ReadsState | ReadsInput) || !seen.insert(formula).second) return;
    if (formula.is(Op::Define)) return definitions.push_back(formula);
    for (const Expr operand : formula) addDefinitionsIn(operand, seen, definitions);
}

/// Empty for a set, and where it reads what the path lacks, which then has no bearing on the specification.
Exprs valuesAlong(Replay& replay, Expr definition, const Variant& variant, const FeatureSpace& space) {
    ExprMap<Expr> features;
    for (const Expr variable : variablesOf(space, featuresIn(definition)))
        features.emplace(variable, valueIn(space, variant, variable));
    const Expr own = Substitution(std::move(features))(definition);
    Exprs values;
    for (std::size_t position = 0; position < replay.length(); ++position) {
        const bool lacksStep = own.has(ReadsStep) && !replay.successor(position);
        values.push_back(lacksStep ? Expr{} : replay.valueAt(own, position));
        if (!lacksStep && !values.back().isConstant()) return {};
    }
    return values;
}

}  // namespace

Counterexample explained(Replay& replay, const Model& model, const Variant& variant, const ProductLine& line,
                         const SpecIndices& specs) {
    const Trace& whole = replay.trace();
    Counterexample path{{{}, std::vector<Exprs>(replay.length()), whole.loopStart, whole.falseAtEnd},
                        replay.canRun() & line.variants,
                        {},
                        replay.scope() == VariantSet::all()};
    const ExprSet absent = absentVariables(model, variant, line.space);
    std::map<std::size_t, std::size_t> shownAt;
    for (std::size_t column = 0; column < whole.variables.size(); ++column) {
        if (absent.contains(whole.variables[column])) continue;
        shownAt.emplace(column, path.trace.variables.size());
        path.trace.variables.push_back(whole.variables[column]);
        for (std::size_t position = 0; position < replay.length(); ++position)
            path.trace.states[position].push_back(whole.states[position][column]);
    }
    shownAt.emplace(whole.variables.size(), path.trace.variables.size());
    for (std::size_t position = 0; position < replay.entries(); ++position) {
        auto& decided = path.decidedBy.emplace_back();
        for (const auto& [column, demand] : replay.demands(position)) {
            FeatureIndices features = responsibleFor(line.space, demand, variant);
            if (!features.empty() && shownAt.contains(column))
                decided.emplace(shownAt.at(column), std::move(features));
        }
    }
    Exprs definitions;
    ExprSet seen;
    for (const std::size_t spec : specs)
        addDefinitionsIn(line.asWritten.model.specs[spec].formula, seen, definitions);
    for (const Expr definition : definitions) {
        if (Exprs values = valuesAlong(replay, definition, variant, line.space); !values.empty())
            path.definitions.emplace_back(definition, std::move(values));
    }
    return path;
}

}  // namespace fsmv
