#include "variants/feature_models/binding.h"

#include <fmt/core.h>

#include "compose/instances/module_table.h"
#include "logic/bdd/manager.h"
#include "model/terms/typing.h"
#include "syntax/diagnostic.h"
#include "variants/feature_models/compilation.h"
#include "variants/feature_models/matching.h"

namespace fsmv {
namespace {

InputError tooLarge(const std::string& file, std::string_view cause) {
    return {
        Location::Nowhere, fmt::format("the feature model{} is too large for BDDs: {}", file, cause),
        "slice it to the features that the behavioural model has, or allow more with --memory and --timeout"};
}

}  // namespace

BoundFeatures bindFeatureModel(const FeatureModel& model, std::vector<Feature> features,
                               const LoadingLimits& limits) {
    std::vector<std::optional<std::size_t>> indices(model.names.size());
    const auto matches = matchFeatures(model, features);
    FeatureIndices free;
    std::unordered_set<std::string> variables;
    for (std::size_t feature = 0; feature < features.size(); ++feature) {
        const auto position = matches[feature];
        if (position) indices[*position] = feature;
        if (!position) free.push_back(feature);
        variables.emplace(features[feature].variable->text);
    }
    std::vector<std::string> unmatched;
    for (std::size_t position = 0; position < model.names.size(); ++position) {
        const std::string& name = model.names[position];
        if (indices[position] || name.empty()) continue;
        indices[position] = features.size();
        const std::string variable = claimName("f." + asIdentifier("f" + name), variables);
        features.push_back({name, makeVariable(variable, Role::Feature, {Kind::Boolean}, Location::Nowhere,
                                               std::ssize(features))
                                      .ref});
        unmatched.push_back(name);
    }
    std::vector<std::string> warnings;
    for (const std::size_t feature : free) {
        const std::string hint = suggestName(features[feature].name, unmatched);
        warnings.push_back(fmt::format("feature {} is not in the feature model, so it is free{}{}",
                                       features[feature].name, hint.empty() ? "" : "; ", hint));
    }

    const std::string file = model.files.empty() ? "" : " " + model.files.front().string();
    try {
        const CompiledModel compiled = compile(model, limits);
        FeatureIndices order;
        for (const std::size_t position : compiled.order) order.push_back(*indices[position]);
        order.insert(order.end(), free.begin(), free.end());
        if (isFalse(compiled.valid))
            throw InputError(fmt::format("the feature model{} is void: it has no valid configuration", file));
        return {FeatureSpace(std::move(features), std::move(order)), VariantSet(compiled.valid),
                std::move(warnings)};
    } catch (const BddFailure& failure) {
        if (!failure.outOfSpace()) throw;
        throw tooLarge(file, failure.what());
    } catch (const Cancelled& limit) {
        if (limit.what() == cancellation::interrupted) throw;
        throw tooLarge(file, limit.what());
    }
}

}  // namespace fsmv
