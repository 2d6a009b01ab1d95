#include "variants/configurations.h"

#include <array>

#include "tuning.h"
#include "variants/counting.h"
#include "variants/feature_models/amounts.h"
#include "variants/feature_models/compiled_model.h"
#include "variants/feature_models/solved_model.h"

namespace fsmv {
namespace {

using Clock = std::chrono::steady_clock;

IsTooCostly budgetWithin(const CountingLimits& limits) {
    using namespace tuning::counting;
    const Clock::time_point start = Clock::now();
    return [limits, start](std::size_t work, std::size_t bytes) {
        if (limits.deadline && Clock::now() - start > shareOfLimit * (*limits.deadline - start)) return true;
        return work > mostWork ||
               bytes > (limits.memoryBytes ? shareOfLimit * *limits.memoryBytes : mostBytes);
    };
}

}  // namespace

Configurations::Configurations(const BoundModel& bound, const std::vector<HiddenChoice>& chosen,
                               const CountingLimits& limits)
    : space_(bound.space()), clauses_(bound.clauses()), chosenCount_(chosen.size()) {
    listFeatures(bound);
    if (bound.rules().empty() && !hasHidden_) return;
    for (const auto& [position, on] : chosen)
        clauses_.cnf.clauses.push_back({on ? variableAt(position) : -variableAt(position)});
    if (std::optional<Dnnf> graph = compileCnf(clauses_.cnf, clauses_.uses, budgetWithin(limits)))
        compiled_ = std::make_unique<CompiledModel>(std::move(*graph), clauses_, space_);
    valid_ = compiled_ ? compiled_->valid() : validBySat(clauses_);
    if (!hasHidden_) compiled_.reset();
}

Configurations::~Configurations() = default;

void Configurations::listFeatures(const BoundModel& bound) {
    const FeatureModel& model = bound.model();
    std::vector<int> variables(space_.size());
    for (const FeatureClauses::Port& port : clauses_.ports) {
        if (port.feature) variables[*port.feature] = port.variable;
    }
    for (std::size_t feature = 0; feature < bound.behaviouralCount(); ++feature) {
        if (!space_.isBit(feature)) features_.push_back({space_.name(feature), feature, variables[feature]});
    }
    behavioural_ = features_.size();
    for (std::size_t position = 0; position < model.names.size(); ++position) {
        const std::optional<std::size_t> feature = bound.featureAt(position);
        const bool isRevealed = feature >= bound.behaviouralCount();
        if (!isRevealed && !bound.isHidden(position)) continue;
        features_.push_back(
            {model.names[position], feature, variableAt(position), model.declarations[position].isAbstract});
        if (isRevealed) revealed_.push_back(*feature);
        hasHidden_ = hasHidden_ || !isRevealed;
    }
}

void Configurations::keepOnly(std::vector<Product> products) {
    for (Product& product : products) {
        if (std::ranges::count(products_, product) == 0) products_.push_back(std::move(product));
    }
}

std::string Configurations::count(const VariantSet& set) const {
    if (!products_.empty())
        return std::to_string(std::ranges::count_if(
            products_, [&](const Product& each) { return space_.has(set, each.variant); }));
    if (!hasHidden_) return countOf(space_, set).str();
    return (compiled_ ? compiled_->count(set)
                      : countOf(space_, space_.forgetting(set, revealed_)) >> revealed_.size())
        .str();
}

Variant Configurations::smallest(const VariantSet& set) const {
    return compiled_ ? compiled_->smallest(set) : space_.smallest(set);
}

Configurations::Whole Configurations::wholeOf(const Variant& variant,
                                              const std::vector<bool>& solution) const {
    Whole whole;
    for (const NamedFeature& each : features_)
        whole.push_back(each.feature ? variant[*each.feature] : solution[each.variable]);
    return whole;
}

Configurations::Whole Configurations::completed(const Variant& variant) const {
    if (const auto listed = std::ranges::find(products_, variant, &Product::variant);
        listed != products_.end())
        return listed->whole;
    if (!hasHidden_) return wholeOf(variant, {});
    return wholeOf(variant,
                   compiled_ ? compiled_->completed(variant) : completedBySat(clauses_, space_, variant));
}

std::vector<bool> Configurations::atomsOf(const Product& product) const {
    std::vector<bool> atoms = product.variant;
    atoms.resize(space_.size() + clauses_.positions);
    for (std::size_t i = 0; i < features_.size(); ++i) {
        if (!features_[i].feature) atoms[space_.size() + features_[i].variable - 1] = product.whole[i];
    }
    return atoms;
}

Configurations::Optimum Configurations::cheapest(const VariantSet& set, const LinearForm& cost) const {
    if (!products_.empty()) {
        std::map<Rational, std::vector<Product>> byCost;
        for (const Product& product : products_) {
            if (space_.has(set, product.variant)) byCost[cost.valueFor(atomsOf(product))].push_back(product);
        }
        return {std::to_string(byCost.begin()->second.size()), byCost.begin()->second.front()};
    }
    std::vector<BigInteger> weights(space_.size() + clauses_.positions);
    const Rational scale(cost.scale());
    for (const auto& [atom, weight] : cost.weights) weights[atom] = (weight * scale).numerator();
    const FeatureClauses noClauses{{}, {VariableUse::Helper}};
    std::optional<CompiledModel> unconstrained;
    if (!compiled_) {
        Dnnf truth;
        truth.add(std::array{Dnnf::Branch{}});
        unconstrained.emplace(std::move(truth), noClauses, space_);
    }
    const auto [count, variant, solution] = (compiled_ ? *compiled_ : *unconstrained).cheapest(set, weights);
    return {count.str(), {variant, wholeOf(variant, solution)}};
}

void Configurations::forEach(const VariantSet& set,
                             const std::function<void(const Variant&, const Whole&)>& visit) const {
    for (const auto& [variant, whole] : products_) {
        if (space_.has(set, variant)) visit(variant, whole);
    }
    if (!products_.empty()) return;
    if (!hasHidden_)
        return space_.forEachVariant(set,
                                     [&](const Variant& variant) { visit(variant, completed(variant)); });
    if (compiled_) {
        return space_.forEachVariant(set, [&](const Variant& variant) {
            compiled_->forEachCompletion(
                variant, [&](const auto& solution) { visit(variant, wholeOf(variant, solution)); });
        });
    }
    const FeatureIndices behavioural = space_.allExcept(revealed_);
    space_.forEachPart(set, behavioural, [&](const VariantSet& alike) {
        const Variant variant = space_.smallest(alike);
        Whole whole = wholeOf(variant, std::vector<bool>(clauses_.positions + 1));
        whole.resize(behavioural_);
        visit(variant, whole);
        return true;
    });
}

bool Configurations::isAlwaysOn(const NamedFeature& feature) const {
    if (feature.variable == 0) return false;
    if (!alwaysOn_) {
        Cnf unchosen = clauses_.cnf;
        unchosen.clauses.resize(unchosen.clauses.size() - chosenCount_);
        alwaysOn_ = alwaysTrueIn(unchosen, clauses_.positions);
    }
    return (*alwaysOn_)[feature.variable];
}

}  // namespace fsmv
