#include "verify/traces/explanation.h"

#include "model/passes/reductions.h"
#include "model/passes/wide_data.h"
#include "rewrite/projection.h"
#include "variants/conditions.h"
#include "variants/values.h"
#include "verify/traces/continuation.h"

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

/// Whether a feature's clause stands in its own text, and not just in a definition that it reads.
bool isOverridden(Expr definition) {
    ExprSet seen;
    const std::function<bool(Expr)> readsFeature = [&](Expr node) {
        if (!node.has(ReadsFeature) || node.is(Op::Define) || !seen.insert(node).second) return false;
        return node.is(Op::Variable) ? node->type.kind == Kind::Boolean
                                     : std::ranges::any_of(node, readsFeature);
    };
    return readsFeature(definition[0]);
}

class Annotator {
public:
    Annotator(const Model& model, const Variant& variant, const ProductLine& line, const SpecIndices& specs)
        : model_(model),
          variant_(variant),
          space_(line.space),
          isWide_(hasWideData(model)),
          absent_(absentVariables(model, variant, space_)) {
        ExprSet seen;
        for (const std::size_t spec : specs)
            addDefinitionsIn(line.asWritten.model.specs[spec].formula, seen, wanted_);
        for (const Expr name : line.shown) {
            absent_.erase(name);
            if (name.is(Op::Define) && std::ranges::count(wanted_, name) == 0) wanted_.push_back(name);
        }
        coneOfInfluence(withSpecs(line.asWritten.model, specs)).visitNodes([&](Expr node) {
            if (node.is(Op::Define) && node.has(ReadsState | ReadsInput) && isOverridden(node) &&
                std::ranges::count(wanted_, node) == 0)
                overridden_.push_back(node);
        });
    }

    /// `runnable` has the variants that can get to its first state.
    Counterexample pathOf(Replay& replay, const VariantSet& runnable) const {
        const Trace& whole = replay.trace();
        Counterexample path{{{}, std::vector<Exprs>(replay.length()), whole.loopStart, whole.falseAtEnd},
                            replay.canRun() & runnable,
                            {},
                            replay.scope() == VariantSet::all()};
        addVariables(replay, path);
        for (const Expr name : wanted_) {
            if (auto definition = along(replay, name)) path.definitions.push_back(std::move(*definition));
        }
        for (const Expr name : overridden_) {
            auto definition = along(replay, name);
            if (definition && !std::ranges::all_of(definition->decidedBy, &FeatureIndices::empty))
                path.definitions.push_back(std::move(*definition));
        }
        for (const Trace& rest : whole.continuation) {
            Replay further(startingAtEndOf(whole, model_), space_, rest, {space_.only(variant_)});
            path.continuation = std::make_shared<Counterexample>(pathOf(further, path.runnable));
        }
        return path;
    }

private:
    void addVariables(const Replay& replay, Counterexample& path) const {
        const Trace& whole = replay.trace();
        std::map<std::size_t, std::size_t> shownAt;
        for (std::size_t column = 0; column < whole.variables.size(); ++column) {
            if (absent_.contains(whole.variables[column])) continue;
            shownAt.emplace(column, path.trace.variables.size());
            path.trace.variables.push_back(whole.variables[column]);
            for (std::size_t position = 0; position < replay.length(); ++position)
                path.trace.states[position].push_back(whole.states[position][column]);
        }
        shownAt.emplace(whole.variables.size(), path.trace.variables.size());
        for (std::size_t position = 0; position < replay.entries(); ++position) {
            auto& decided = path.decidedBy.emplace_back();
            for (const auto& [column, demand] : replay.demands(position)) {
                FeatureIndices features = responsibleFor(space_, demand, variant_);
                if (!features.empty() && shownAt.contains(column))
                    decided.emplace(shownAt.at(column), std::move(features));
            }
        }
    }

    /// With the variant's values for all features but those that `term` reads in its own text.
    [[nodiscard]] Expr withOthersFixed(Expr term, Substitution& fix, ExprMap<Expr>& memo) const {
        if (term.is(Op::Define) || (term.is(Op::Variable) && term->type.kind != Kind::Boolean))
            return fix(term);
        return memoised(memo, term, [&] {
            return mapOperands(term, [&](Expr operand) { return withOthersFixed(operand, fix, memo); });
        });
    }

    /// Absent for a set, and where it reads what the path lacks, which then has no bearing on the
    /// specification.
    std::optional<Counterexample::Definition> along(Replay& replay, Expr name) const {
        ExprMap<Expr> features;
        for (const Expr variable : variablesOf(space_, featuresIn(name)))
            features.emplace(variable, valueIn(space_, variant_, variable));
        Substitution fix(std::move(features));
        ExprMap<Expr> memo;
        const Expr own = fix(name);
        const Expr withClauses = isOverridden(name) ? withOthersFixed(name[0], fix, memo) : own;
        Counterexample::Definition definition{name, {}, {}};
        for (std::size_t position = 0; position < replay.length(); ++position) {
            const bool lacksStep = own.has(ReadsStep) && !replay.successor(position);
            const Expr value =
                definition.values.emplace_back(lacksStep ? Expr{} : replay.valueAt(own, position));
            FeatureIndices& deciding = definition.decidedBy.emplace_back();
            if (lacksStep) continue;
            if (!value.isConstant()) return std::nullopt;
            if (withClauses.has(ReadsStep) && !replay.successor(position)) continue;
            const Expr inAny = replay.valueAt(withClauses, position);
            if (readsOnlyFeatures(inAny) && !inAny->type.isSet && !isWide_)
                deciding = responsibleFor(space_, variantsWhere(space_, isMember(inAny, value)), variant_);
        }
        return definition;
    }

    const Model& model_;
    const Variant& variant_;
    const FeatureSpace& space_;
    /// Which variants give a definition a value can then be too intricate to find.
    bool isWide_;
    ExprSet absent_;
    Exprs wanted_;
    /// Shown only where a feature decides them.
    Exprs overridden_;
};

}  // namespace

Model shownPartOf(const ProductLine& line, const SpecIndices& specs) {
    Model model = withSpecs(line.model, specs);
    for (const Expr name : line.shown) model.specs.push_back({.name = {}, .formula = name});
    model = coneOfInfluence(model);
    model.specs.resize(specs.size());
    return model;
}

Counterexample explained(Replay& replay, const Model& model, const Variant& variant, const ProductLine& line,
                         const SpecIndices& specs) {
    return Annotator(model, variant, line, specs).pathOf(replay, line.variants);
}

}  // namespace fsmv
