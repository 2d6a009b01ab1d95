#include "variants/feature_models/bound_model.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "logic/order/arrangement.h"
#include "logic/order/variable_order.h"
#include "model/terms/typing.h"
#include "syntax/diagnostic.h"
#include "syntax/new_names.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/feature_models/amounts.h"
#include "variants/feature_models/attributes.h"
#include "variants/feature_models/feature_model.h"
#include "variants/feature_order.h"

namespace fsmv {
namespace {

/// UVL's `/` does not round.
bool isExactInUvl(Expr comparison) {
    const std::function<bool(Expr)> divides = [&](Expr node) {
        return node.is(Op::Divide) || std::ranges::any_of(node, divides);
    };
    return divides(comparison) || needsExactArithmetic(comparison);
}

/// The positions, so that those in one rule stand close together, and so do neighbours in `preferred`.
Order arranged(const FeatureModel& model, const std::vector<Rule>& rules, const Order& preferred) {
    std::vector<Bond> bonds;
    for (const Rule& rule : rules) {
        std::vector<std::size_t> members = positionsReadBy(rule);
        // The root is on in every variant, and would draw all its children together.
        std::erase_if(members, [&](std::size_t position) {
            return !model.groups.empty() && !model.declarations[position].parent;
        });
        if (members.size() > 1) bonds.push_back({std::move(members)});
    }
    constexpr double weightOfNeighbours = 0.25;
    for (std::size_t i = 1; i < preferred.size(); ++i)
        bonds.push_back({{preferred[i - 1], preferred[i]}, weightOfNeighbours});
    Order declared(model.names.size());
    std::iota(declared.begin(), declared.end(), 0);
    Order byModel = declared;
    Order places = preferred;
    std::ranges::sort(places);
    for (std::size_t i = 0; i < places.size(); ++i) byModel[places[i]] = preferred[i];
    byModel = arrange(std::move(byModel), bonds);
    declared = arrange(std::move(declared), bonds);
    return totalSpan(declared, bonds) < totalSpan(byModel, bonds) ? declared : byModel;
}

}  // namespace

BoundModel::BoundModel(const FeatureModel& model, const Family& family, const std::vector<std::string>& named)
    : model_(model),
      rules_(rulesOf(model)),
      behaviouralCount_(family.features.size()),
      features_(model.names.size()),
      parameters_(model.names.size()) {
    std::vector<Feature> features = family.features;
    if (!model.names.empty()) bind(features);
    bindParameters(family.parameters);
    reveal(named, features);
    FeatureIndices order = orderOf(features, family);
    std::vector<std::string> hidden;
    for (std::size_t position = 0; position < model.names.size(); ++position) {
        if (isHidden(position)) hidden.push_back(model.names[position]);
    }
    space_.emplace(std::move(features), std::move(order), family.parameters).suggestAlso(std::move(hidden));
    for (const auto& [position, condition] : model_.comparisons) {
        if (isExactInUvl(condition)) comparisons_.push_back({position, exactComparison(*this, condition)});
    }
}

void BoundModel::bind(const std::vector<Feature>& features) {
    std::vector<std::string> names;
    names.reserve(features.size());
    for (const Feature& feature : features) names.push_back(feature.parameter ? "" : feature.name);
    const auto matches = matchNames(names, model_.names);
    for (std::size_t feature = 0; feature < features.size(); ++feature) {
        if (matches[feature]) features_[*matches[feature]] = feature;
    }
    std::vector<std::string> unmatched;
    for (std::size_t position = 0; position < model_.names.size(); ++position) {
        if (isHidden(position)) unmatched.push_back(model_.names[position]);
    }
    for (std::size_t feature = 0; feature < features.size(); ++feature) {
        if (matches[feature] || features[feature].parameter) continue;
        const std::string hint = suggestName(features[feature].name, unmatched);
        warnings_.push_back({Concern::FreeFeature,
                             fmt::format("feature {} is not in the feature model, so it is free{}{}",
                                         features[feature].name, hint.empty() ? "" : "; ", hint),
                             features[feature].name});
    }
}

void BoundModel::bindParameters(const std::vector<Variable>& parameters) {
    for (const Variable& parameter : parameters) parameterNames_.emplace_back(parameter.name());
    std::vector<std::string> valued = model_.names;
    for (std::size_t position = 0; position < valued.size(); ++position) {
        if (!model_.declarations[position].hasValue) valued[position].clear();
    }
    const auto matches = matchNames(parameterNames_, valued);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (matches[i]) parameters_[*matches[i]] = parameters[i].ref;
    }
    const auto valueOf = [&](Expr leaf) {
        if (leaf.is(Op::Integer)) return integer(leaf.number());
        return leaf.is(Op::Text) ? symbol(leaf->text) : parameterFor(leaf);
    };
    for (const auto& [position, condition] : model_.comparisons) {
        if (!isExactInUvl(condition))
            comparisons_.push_back({position, flatComparison(condition, parameters, valueOf)});
    }
    for (std::size_t position = 0; position < valued.size(); ++position) {
        if (valued[position].empty() || parameters_[position] || features_[position]) continue;
        warnings_.push_back(
            remarkAt(model_.declarations[position].where, Concern::SkippedTypedFeature,
                     fmt::format("no parameter has the name of {}, so it is skipped", valued[position]),
                     valued[position]));
    }
}

Expr BoundModel::parameterFor(Expr typedFeature) const {
    if (const Expr parameter = parameters_[typedFeature.featureIndex()]) return parameter;
    const std::string& name = model_.names[typedFeature.featureIndex()];
    const std::string near = suggestName(name, parameterNames_);
    throw InputError(
        typedFeature->where,
        fmt::format("`{}` is constrained here, but no parameter says what its values are", name),
        near.empty() ? fmt::format("declare one in main, as in `PARAMETER {} : 0..100;`", asIdentifier(name))
                     : near);
}

void BoundModel::reveal(const std::vector<std::string>& named, std::vector<Feature>& features) {
    std::unordered_set<std::string> wanted(named.begin(), named.end());
    for (const auto& [helper, condition] : model_.comparisons) {
        for (const std::size_t position : attributeOwnersIn(condition)) wanted.insert(model_.names[position]);
    }
    if (wanted.empty()) return;
    std::unordered_set<std::string> variables;
    for (const Feature& feature : features) variables.emplace(feature.variable->text);
    for (std::size_t position = 0; position < model_.names.size(); ++position) {
        if (!canBeRevealed(position)) continue;
        const std::string& name = model_.names[position];
        const std::string variable = claimName("f." + asIdentifier("f" + name), variables);
        if (!wanted.contains(name) && !wanted.contains(inQuotes(name)) && !wanted.contains(variable))
            continue;
        features_[position] = features.size();
        features.push_back({name, makeVariable(variable, Role::Feature, {Kind::Boolean}, Location::Nowhere,
                                               std::ssize(features))
                                      .ref});
    }
}

FeatureIndices BoundModel::orderOf(const std::vector<Feature>& features, const Family& family) {
    FeatureIndices order;
    std::vector<bool> isPlaced(features.size());
    const auto place = [&](std::size_t feature) {
        if (!isPlaced[feature] && !features[feature].parameter) order.push_back(feature);
        isPlaced[feature] = true;
    };
    if (std::ranges::count(features, Expr{}, &Feature::parameter) >=
        static_cast<std::ptrdiff_t>(tuning::order::fewestFeaturesOrdered)) {
        const FeatureOrder byModel = orderFeatures(family);
        if (byModel.isFromTrial) ranking_ = byModel.features;
        std::unordered_map<std::size_t, std::size_t> positions;
        for (std::size_t position = 0; position < features_.size(); ++position) {
            if (features_[position]) positions.emplace(*features_[position], position);
        }
        Order preferred;
        for (const std::size_t feature : byModel.features) {
            if (positions.contains(feature)) preferred.push_back(positions.at(feature));
        }
        for (const std::size_t position :
             model_.names.empty() ? Order{} : arranged(model_, rules_, preferred)) {
            if (features_[position]) place(*features_[position]);
        }
        std::ranges::for_each(byModel.features, place);
    }
    for (std::size_t feature = 0; feature < features.size(); ++feature) place(feature);
    if (family.parameters.empty()) return order;
    Model related = family.model;
    std::ranges::copy(family.featureConstraints, std::back_inserter(related.constraints));
    for (const auto& [position, condition] : comparisons_)
        related.constraints.push_back({Section::Invar, condition});
    for (Constraint& constraint : related.constraints) constraint.section = Section::Invar;
    for (const auto& [parameter, bit] : orderParameterBits(related))
        order.push_back(parameter.ref.featureIndex() + bit);
    return order;
}

Model BoundModel::withRanks(Model model) const {
    const Order places = ranking_.empty() ? Order{} : positionsIn(ranking_);
    for (Variable& variable : model.variables) {
        if (variable.role == Role::Feature && !places.empty())
            variable.rank = places[variable.ref.featureIndex()] + 1;
    }
    return model;
}

std::vector<std::size_t> BoundModel::leavesWithoutBehaviour() const {
    std::vector<bool> isParent(model_.names.size());
    for (const FeatureModel::Declaration& feature : model_.declarations) {
        if (feature.parent) isParent[*feature.parent] = true;
    }
    std::vector<std::size_t> positions;
    for (std::size_t position = 0; position < isParent.size(); ++position) {
        const FeatureModel::Declaration& feature = model_.declarations[position];
        const bool hasBehaviour =
            parameters_[position] || features_[position].value_or(SIZE_MAX) < behaviouralCount_;
        if (!hasBehaviour && !isParent[position] && !feature.isAbstract && !feature.isProjectedAway &&
            !model_.names[position].empty())
            positions.push_back(position);
    }
    return positions;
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
    for (const auto& [position, condition] : comparisons_) {
        uses[position] = VariableUse::Asked;
        ports.push_back({variableAt(position), variantsWhere(*space_, condition), std::nullopt});
    }
    FeatureClauses clauses = clausesOf(rules_, uses);
    clauses.ports = std::move(ports);
    return clauses;
}

}  // namespace fsmv
