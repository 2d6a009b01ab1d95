#include "verify/choices.h"

#include <algorithm>

#include "variants/minimal_sets.h"
#include "verify/goal.h"

namespace fsmv {
namespace {

constexpr std::size_t mostCutSetsListed = 100;

struct Candidate {
    /// For each goal, negated if it is maximized.
    std::vector<Rational> costs;
    BigInteger count;
    Configurations::Product example;
};

FeatureIndices faultsAndGroupsOf(const ProductLine& line) {
    FeatureIndices features = line.faults;
    features.insert(features.end(), line.faultGroups.begin(), line.faultGroups.end());
    return features;
}

/// One variant for each design of which all selected variants are `passing`.
VariantSet representativesOf(const ProductLine& line, const VariantSet& passing) {
    VariantSet set = line.variants - designsOf(line, line.variants - passing);
    const FeatureIndices faults = faultsAndGroupsOf(line);
    VariantSet faultless = VariantSet::all();
    for (const std::size_t fault : faults) faultless -= line.space.with(fault);
    if (designsOf(line, set & faultless).contains(set)) return set & faultless;
    for (const std::size_t fault : faults)
        set -= line.space.with(fault) & designsOf(line, set - line.space.with(fault));
    return set;
}

class Optimiser {
public:
    explicit Optimiser(const ProductLine& line) : line_(line) {}

    std::optional<Candidate> bestOf(const VariantSet& set) {
        best_.reset();
        descend(set);
        return best_;
    }

private:
    /// In the parts of `set` where the goals that have no form yet are linear.
    void descend(const VariantSet& set) {
        if (set.empty()) return;
        if (forms_.size() == line_.goals->size()) return consider(set);
        const Goal& goal = (*line_.goals)[forms_.size()];
        for (const auto& [form, where] : goal.amount) {
            forms_.push_back(form * Rational(goal.isMaximized ? -1 : 1));
            // A design's value is the one that it has without faults.
            VariantSet part = where;
            for (const std::size_t fault : line_.faults) {
                forms_.back().weights.erase(fault);
                part = VariantSet(part.diagram().given(line_.space.with(fault, /*on=*/false).diagram()));
            }
            descend(set & part);
            forms_.pop_back();
        }
    }

    /// The least step of each goal outweighs the whole range of the later ones.
    [[nodiscard]] LinearForm lexicographicCost() const {
        LinearForm cost;
        for (const LinearForm& form : forms_) {
            const LinearForm whole = form * Rational(form.scale());
            Rational range(1);
            for (const auto& [atom, weight] : whole.weights) range += abs(weight);
            cost = cost * range + whole;
        }
        return cost;
    }

    void consider(const VariantSet& set) {
        const auto [count, example] = line_.configurations->cheapest(set, lexicographicCost());
        const std::vector<bool> atoms = line_.configurations->atomsOf(example);
        std::vector<Rational> costs;
        for (const LinearForm& form : forms_) costs.push_back(form.valueFor(atoms));
        if (!best_ || costs < best_->costs) best_ = Candidate{costs, 0, example};
        if (costs == best_->costs) best_->count += BigInteger(count);
    }

    const ProductLine& line_;
    std::vector<LinearForm> forms_;
    std::optional<Candidate> best_;
};

}  // namespace

VariantSet satisfyingIn(const ProductLine& line, const Results& results) {
    VariantSet passing = line.variants;
    for (const SpecResult& result : results.specs)
        passing &= result.holds - result.vacuous - result.perhapsVacuous;
    return passing;
}

VariantSet designsOf(const ProductLine& line, const VariantSet& set) {
    return line.space.forgetting(set, faultsAndGroupsOf(line));
}

CutSets cutSetsOf(const ProductLine& line, const SpecResult& result) {
    const MinimalSets minimal(line.space, line.space.forgetting(result.violated, line.faultGroups),
                              line.faults, {});
    CutSets sets{minimal.countsBySize(), {}};
    const std::size_t singles = sets.countsBySize.size() < 2 ? 0 : std::stoul(sets.countsBySize[1]);
    for (const FeatureIndices& faults : minimal.smallest(std::max(mostCutSetsListed, singles + 1)))
        sets.listed.push_back({faults, minimal.designsWith(faults)});
    return sets;
}

Recommendation recommendationFor(const ProductLine& line, const Results& results) {
    const VariantSet satisfying = satisfyingIn(line, results);
    VariantSet unrefuted = line.variants;
    for (const SpecResult& result : results.specs) unrefuted -= result.violated | result.vacuous;
    Optimiser optimiser(line);
    const std::optional<Candidate> best = optimiser.bestOf(representativesOf(line, satisfying));
    const std::optional<Candidate> hope =
        unrefuted == satisfying ? best : optimiser.bestOf(representativesOf(line, unrefuted));
    Recommendation recommendation{std::nullopt, hope && (!best || hope->costs < best->costs)};
    if (!best) return recommendation;
    recommendation.best = Best{{}, best->count.str(), best->example};
    for (std::size_t goal = 0; goal < best->costs.size(); ++goal)
        recommendation.best->values.push_back(
            toDecimal((*line.goals)[goal].isMaximized ? -best->costs[goal] : best->costs[goal]));
    return recommendation;
}

}  // namespace fsmv
