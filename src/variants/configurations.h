// What variants stand for. With a feature model, each is any number of configurations of all its features.
#pragma once

#include <chrono>
#include <memory>

#include "variants/feature_models/bound_model.h"

namespace fsmv {

class CompiledModel;
struct LinearForm;

struct CountingLimits {
    std::optional<std::size_t> memoryBytes{};
    std::optional<std::chrono::steady_clock::time_point> deadline{};
};

/// A value for the feature at a position in the feature model.
using HiddenChoice = std::pair<std::size_t, bool>;

class Configurations {
public:
    struct NamedFeature {
        std::string name;
        /// In the space, or else hidden at this variable of the clauses.
        std::optional<std::size_t> feature;
        int variable = 0;
        bool isAbstract = false;
    };
    /// Whether each of `features` is on.
    using Whole = std::vector<bool>;

    struct Product {
        Variant variant;
        Whole whole;

        bool operator==(const Product&) const = default;
    };

    struct Optimum {
        /// In decimal.
        std::string count;
        Product example;
    };

    /// Only those with the `chosen` values count.
    explicit Configurations(const BoundModel& bound, const std::vector<HiddenChoice>& chosen = {},
                            const CountingLimits& limits = {});
    ~Configurations();
    Configurations(const Configurations&) = delete;
    Configurations& operator=(const Configurations&) = delete;

    /// The behavioural model's, and then the others of the feature model.
    [[nodiscard]] const std::vector<NamedFeature>& features() const { return features_; }
    /// The variants that have a configuration.
    [[nodiscard]] const VariantSet& valid() const { return valid_; }
    /// If not, the feature model was too hard to count, and only the behavioural model's features tell
    /// configurations apart.
    [[nodiscard]] bool countsAllFeatures() const { return !hasHidden_ || compiled_ || !products_.empty(); }
    /// From now on, there are no others.
    void keepOnly(std::vector<Product> products);

    // These take valid variants.
    /// In decimal.
    [[nodiscard]] std::string count(const VariantSet& set) const;
    /// A member that has a configuration with the fewest features.
    [[nodiscard]] Variant smallest(const VariantSet& set) const;
    [[nodiscard]] Whole completed(const Variant& variant) const;
    /// Those with the least value of `cost`. Preconditions: `set` is not empty, and `countsAllFeatures()`.
    [[nodiscard]] Optimum cheapest(const VariantSet& set, const LinearForm& cost) const;
    /// Whether each atom of a `LinearForm` is on.
    [[nodiscard]] std::vector<bool> atomsOf(const Product& product) const;
    /// Visits as many as `count` says, with a value for each feature that is counted.
    void forEach(const VariantSet& set, const std::function<void(const Variant&, const Whole&)>& visit) const;
    [[nodiscard]] std::size_t countedFeatures() const {
        return countsAllFeatures() ? features_.size() : behavioural_;
    }

    /// Whether the feature model has this one of `features` in every configuration, whatever is chosen.
    [[nodiscard]] bool isAlwaysOn(const NamedFeature& feature) const;

private:
    void listFeatures(const BoundModel& bound);
    [[nodiscard]] Whole wholeOf(const Variant& variant, const std::vector<bool>& solution) const;

    FeatureSpace space_;
    FeatureClauses clauses_;
    /// The last clauses are these choices.
    std::size_t chosenCount_;
    std::vector<NamedFeature> features_;
    /// How many of `features_` the behavioural model has.
    std::size_t behavioural_ = 0;
    /// Those in the space that it lacks.
    FeatureIndices revealed_;
    bool hasHidden_ = false;
    /// Empty unless they are the only ones.
    std::vector<Product> products_;
    std::unique_ptr<CompiledModel> compiled_;
    VariantSet valid_ = VariantSet::all();
    mutable std::optional<std::vector<bool>> alwaysOn_;
};

}  // namespace fsmv
