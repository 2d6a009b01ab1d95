#include "variants/configurations.h"

#include "tuning.h"
#include "variants/counting.h"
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

std::string Configurations::count(const VariantSet& set) const {
    if (isSingle_ || !hasHidden_) return countOf(space_, set).str();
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
    if (!hasHidden_) return wholeOf(variant, {});
    return wholeOf(variant,
                   compiled_ ? compiled_->completed(variant) : completedBySat(clauses_, space_, variant));
}

void Configurations::forEach(const VariantSet& set,
                             const std::function<void(const Variant&, const Whole&)>& visit) const {
    if (isSingle_ || !hasHidden_)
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
