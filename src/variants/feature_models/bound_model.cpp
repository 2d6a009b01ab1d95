#include "variants/feature_models/bound_model.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "compose/instances/module_table.h"
#include "logic/order/arrangement.h"
#include "logic/order/variable_order.h"
#include "model/terms/typing.h"
#include "syntax/diagnostic.h"
#include "tuning.h"
#include "variants/feature_models/matching.h"
#include "variants/feature_models/rules.h"

namespace fsmv {
namespace {

/// The positions, so that those in one rule stand close together.
std::vector<std::size_t> arranged(const FeatureModel& model, const std::vector<Rule>& rules) {
    std::vector<Bond> bonds;
    for (const Rule& rule : rules) {
        std::vector<std::size_t> members;
        ExprSet seen;
        visitOnce(rule.condition, seen, [&](Expr node) {
            // The root is on in every variant, and would draw all its children together.
            if (node.is(Op::Name) && (model.groups.empty() || model.declarations[node.featureIndex()].parent))
                members.push_back(node.featureIndex());
        });
        if (members.size() > 1) bonds.push_back({std::move(members)});
    }
    std::vector<std::size_t> order(model.names.size());
    std::iota(order.begin(), order.end(), 0);
    return arrange(std::move(order), bonds);
}

}  // namespace

BoundModel::BoundModel(const FeatureModel& model, const Family& family, const std::vector<std::string>& named)
    : model_(model),
      rules_(rulesOf(model)),
      behaviouralCount_(family.features.size()),
      features_(model.names.size()) {
    std::vector<Feature> features = family.features;
    if (!model.names.empty()) bind(features);
    reveal(named, features);
    FeatureIndices order = orderOf(features, family);
    std::vector<std::string> hidden;
    for (std::size_t position = 0; position < model.names.size(); ++position) {
        if (isHidden(position)) hidden.push_back(model.names[position]);
    }
    space_.emplace(std::move(features), std::move(order)).suggestAlso(std::move(hidden));
}

void BoundModel::bind(const std::vector<Feature>& features) {
    std::vector<std::string> names(features.size());
    std::ranges::transform(features, names.begin(), &Feature::name);
    const auto matches = matchNames(names, model_.names);
    for (std::size_t feature = 0; feature < features.size(); ++feature) {
        if (matches[feature]) features_[*matches[feature]] = feature;
    }
    std::vector<std::string> unmatched;
    for (std::size_t position = 0; position < model_.names.size(); ++position) {
        if (isHidden(position)) unmatched.push_back(model_.names[position]);
    }
    for (std::size_t feature = 0; feature < features.size(); ++feature) {
        if (matches[feature]) continue;
        const std::string hint = suggestName(features[feature].name, unmatched);
        warnings_.push_back(fmt::format("feature {} is not in the feature model, so it is free{}{}",
                                        features[feature].name, hint.empty() ? "" : "; ", hint));
    }
}

void BoundModel::reveal(const std::vector<std::string>& named, std::vector<Feature>& features) {
    if (named.empty()) return;
    const std::unordered_set<std::string> wanted(named.begin(), named.end());
    std::unordered_set<std::string> variables;
    for (const Feature& feature : features) variables.emplace(feature.variable->text);
    for (std::size_t position = 0; position < model_.names.size(); ++position) {
        if (!isHidden(position)) continue;
        const std::string& name = model_.names[position];
        const std::string variable = claimName("f." + asIdentifier("f" + name), variables);
        if (!wanted.contains(name) && !wanted.contains('"' + name + '"') && !wanted.contains(variable))
            continue;
        features_[position] = features.size();
        features.push_back({name, makeVariable(variable, Role::Feature, {Kind::Boolean}, Location::Nowhere,
                                               std::ssize(features))
                                      .ref});
    }
}

// Apart from the feature model, it is the engine's own order, because moving a large set into another can
// cost more than finding it.
FeatureIndices BoundModel::orderOf(const std::vector<Feature>& features, const Family& family) const {
    if (features.size() < tuning::order::fewestFeaturesOrdered) return {};
    FeatureIndices order;
    for (const std::size_t position : model_.names.empty() ? FeatureIndices{} : arranged(model_, rules_)) {
        if (features_[position]) order.push_back(*features_[position]);
    }
    const std::unordered_set<std::size_t> placed(order.begin(), order.end());
    for (const std::vector<Variable>& group : orderVariables(family.model)) {
        const Variable& variable = group.front();
        if (variable.role == Role::Feature && !placed.contains(variable.ref.featureIndex()))
            order.push_back(variable.ref.featureIndex());
    }
    return order;
}

FeatureClauses BoundModel::clauses() const {
    std::vector<VariableUse> uses(model_.names.size(), VariableUse::Helper);
    std::vector<FeatureClauses::Port> ports;
    for (std::size_t position = 0; position < uses.size(); ++position) {
        if (isHidden(position)) uses[position] = VariableUse::Counted;
        if (const auto feature = features_[position]) {
            uses[position] = VariableUse::Asked;
            ports.push_back({variableAt(position), space_->with(*feature), feature});
        }
    }
    FeatureClauses clauses = clausesOf(rules_, uses);
    clauses.ports = std::move(ports);
    return clauses;
}

}  // namespace fsmv
