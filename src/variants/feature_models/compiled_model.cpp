#include "variants/feature_models/compiled_model.h"

#include "logic/algebra.h"
#include "tuning.h"
#include "variants/description.h"
#include "variants/feature_models/completions.h"
#include "variants/feature_models/measures.h"
#include "variants/feature_models/weights.h"

namespace fsmv {
namespace {

VariantSet projectionOf(const Dnnf& graph, const FeatureClauses& clauses) {
    std::vector<Bdd> literals(slotOf(clauses.cnf.variables + 1), Bdd::constant(true));
    for (const FeatureClauses::Port& port : clauses.ports) {
        literals[slotOf(port.variable)] = port.whereTrue.diagram();
        literals[slotOf(-port.variable)] = !port.whereTrue.diagram();
    }
    std::vector<Bdd> projections(graph.size());
    for (std::size_t node = 0; node < graph.size(); ++node) {
        throwIfCancelled();
        for (const Dnnf::Branch& branch : graph.branchesOf(node)) {
            std::vector<Bdd> parts;
            for (const int literal : branch.literals) parts.push_back(literals[slotOf(literal)]);
            for (const int below : branch.nodes) parts.push_back(projections[below]);
            std::erase(parts, Bdd::constant(true));
            projections[node] |= conjunction(std::move(parts));
        }
    }
    return VariantSet(projections.back());
}

/// One feature more outweighs any choice of later ones.
std::int64_t weightForFewest(int variable) {
    return (std::int64_t{1} << 40) + variable;
}

}  // namespace

struct CompiledModel::Measures {
    Weights<Counting> counts;
    Weights<Fewest> sizes;
};

CompiledModel::CompiledModel(Dnnf graph, const FeatureClauses& clauses, const FeatureSpace& space)
    : graph_(std::move(graph)),
      clauses_(clauses),
      space_(space),
      valid_(projectionOf(graph_, clauses)),
      measures_(new Measures{{graph_, clauses, space, {space.size()}}, {graph_, clauses, space, {space}}}) {}

CompiledModel::~CompiledModel() = default;

// The weights are conditioned on each path of the set, and what is not valid weighs nothing anyway.
VariantSet CompiledModel::plainest(const VariantSet& set) const {
    VariantSet on = set & valid_;
    VariantSet off = valid_ - set;
    dropNeedlessFeatures(space_, on, off, space_.allExcept({}));
    return on.empty() ? on : VariantSet(on.diagram().simplifiedWithin((on | off).diagram()));
}

BigInteger CompiledModel::count(const VariantSet& set) const {
    return measures_->counts.of(plainest(set));
}

Variant CompiledModel::smallest(const VariantSet& set) const {
    VariantSet left = plainest(set);
    const Fewest::Value fewest = measures_->sizes.of(left);
    const auto settle = [&](std::size_t feature) {
        const bool preferred = !space_.isBit(feature);
        const bool isPossible = measures_->sizes.of(left & space_.with(feature, preferred)) == fewest;
        const VariantSet choice = space_.with(feature, isPossible == preferred);
        left &= choice;
        return choice.diagram();
    };
    // Earlier features win a tie. But in a large set, only the questions along its own paths are answered
    // already.
    if (left.diagram().nodeCount() > tuning::counting::largestSetForTies) {
        for (Bdd rest = left.diagram();
             !rest.isConstant() && !space_.isBit(space_.topFeature(VariantSet(rest)));)
            rest = rest.given(settle(space_.topFeature(VariantSet(rest))));
    }
    std::ranges::for_each(space_.allExcept(space_.bits()), settle);
    std::ranges::for_each(space_.bits(), settle);
    return space_.smallest(left);
}

CompiledModel::Optimum CompiledModel::cheapest(const VariantSet& set,
                                               const std::vector<BigInteger>& weights) const {
    const auto firstHidden = weights.begin() + static_cast<std::ptrdiff_t>(space_.size());
    Cheapest measure{{weights.begin(), firstHidden}, {0}};
    measure.ofVariable.insert(measure.ofVariable.end(), firstHidden, weights.end());
    Weights<Cheapest> costs(graph_, clauses_, space_, measure);
    VariantSet left = plainest(set);
    const Cheapest::Value least = costs.of(left);
    const auto settle = [&](std::size_t feature) {
        const Cheapest::Value without = costs.of(left - space_.with(feature));
        left &= space_.with(feature, without.count == 0 || without.cost != least.cost);
    };
    std::ranges::for_each(space_.allExcept(space_.bits()), settle);
    std::ranges::for_each(space_.bits(), settle);
    const Variant variant = space_.anyMember(left);
    // Among equal costs, fewer features win.
    const auto weightOf = [&](int variable) {
        return measure.ofVariable[variable] * (clauses_.positions + 1) + 1;
    };
    return {least.count, variant,
            Completions<BigInteger>(graph_, clauses_, space_, variant, weightOf).cheapest()};
}

CompiledModel::Solution CompiledModel::completed(const Variant& variant) const {
    return Completions<std::int64_t>(graph_, clauses_, space_, variant, weightForFewest).cheapest();
}

void CompiledModel::forEachCompletion(const Variant& variant,
                                      const std::function<void(const Solution&)>& visit) const {
    Completions<std::int64_t>(graph_, clauses_, space_, variant, weightForFewest)
        .forEach({static_cast<int>(graph_.root())}, visit);
}

}  // namespace fsmv
