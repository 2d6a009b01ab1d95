// Sets of configurations.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <tuple>

#include "logic/bdd/bdd.h"
#include "model/model.h"

namespace fsmv {

/// Whether each feature is on, and the bits of the parameters.
using Variant = std::vector<bool>;
using FeatureIndices = std::vector<std::size_t>;

class VariantSet {
public:
    VariantSet() = default;
    explicit VariantSet(const Bdd& diagram) : diagram_(diagram) {}
    [[nodiscard]] static VariantSet all() { return VariantSet(Bdd::constant(true)); }

    [[nodiscard]] const Bdd& diagram() const { return diagram_; }
    [[nodiscard]] bool empty() const { return isFalse(diagram_); }
    [[nodiscard]] bool contains(const VariantSet& other) const { return (other - *this).empty(); }
    [[nodiscard]] bool meets(const VariantSet& other) const { return !(*this & other).empty(); }

    bool operator==(const VariantSet& other) const { return diagram_ == other.diagram_; }
    VariantSet operator~() const { return VariantSet(!diagram_); }
    VariantSet operator&(const VariantSet& other) const { return VariantSet(diagram_ & other.diagram_); }
    VariantSet operator|(const VariantSet& other) const { return VariantSet(diagram_ | other.diagram_); }
    VariantSet operator-(const VariantSet& other) const { return VariantSet(diagram_ - other.diagram_); }
    VariantSet& operator&=(const VariantSet& other) { return *this = *this & other; }
    VariantSet& operator|=(const VariantSet& other) { return *this = *this | other; }
    VariantSet& operator-=(const VariantSet& other) { return *this = *this - other; }

private:
    Bdd diagram_;
};

/// The features that sets of variants range over. Each bit of a parameter's code counts as one.
class FeatureSpace {
public:
    /// `order` lists the features from the top of the BDDs down; by default they stand as given.
    explicit FeatureSpace(std::vector<Feature> features, FeatureIndices order = {},
                          std::vector<Variable> parameters = {});

    [[nodiscard]] std::size_t size() const { return features_.size(); }
    [[nodiscard]] const std::vector<Feature>& features() const { return features_; }
    [[nodiscard]] const std::string& name(std::size_t feature) const { return features_[feature].name; }
    [[nodiscard]] const std::vector<Variable>& parameters() const { return parameters_; }
    [[nodiscard]] const Variable& parameter(Expr variable) const;
    [[nodiscard]] bool isBit(std::size_t feature) const {
        return static_cast<bool>(features_[feature].parameter);
    }
    /// The bits of each parameter in turn, from its highest.
    [[nodiscard]] const FeatureIndices& bits() const { return bits_; }
    /// The feature's own variable, or the parameter that it is a bit of.
    [[nodiscard]] Expr variableOf(std::size_t feature) const {
        return isBit(feature) ? features_[feature].parameter : features_[feature].variable;
    }
    /// Where each parameter's code stands for a value.
    [[nodiscard]] const VariantSet& domain() const { return domain_; }

    /// By `Park`, `"Park"` or `f.fPark`. Refuses an unknown name, suggesting a near one.
    [[nodiscard]] std::size_t indexOf(std::string_view spelling, Location where) const;
    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
    /// Names that the user may have meant, beside those of these features.
    void suggestAlso(std::vector<std::string> names) { otherNames_ = std::move(names); }
    [[nodiscard]] FeatureIndices allExcept(const FeatureIndices& features) const;

    [[nodiscard]] VariantSet with(std::size_t feature, bool on = true) const;
    [[nodiscard]] VariantSet only(const Variant& variant) const;
    [[nodiscard]] const Feature& featureOf(int bddVariable) const { return features_[order_[bddVariable]]; }
    [[nodiscard]] std::size_t topFeature(const VariantSet& set) const {
        return order_[set.diagram().topVariable()];
    }

    /// The features that membership in `set` depends on, in ascending order.
    [[nodiscard]] FeatureIndices deciding(const VariantSet& set) const;
    [[nodiscard]] std::optional<bool> fixedValue(const VariantSet& set, std::size_t feature) const;
    /// The variants that differ from a member of `set` at most in `features`.
    [[nodiscard]] VariantSet forgetting(const VariantSet& set, const FeatureIndices& features) const;
    /// A member with the fewest features, and then the lowest values.
    [[nodiscard]] Variant smallest(const VariantSet& set) const;

    /// In time that does not depend on the size of the set, which is not empty.
    [[nodiscard]] Variant anyMember(VariantSet set) const;
    [[nodiscard]] bool has(const VariantSet& set, const Variant& variant) const;
    void forEachVariant(const VariantSet& set, const std::function<void(const Variant&)>& visit) const;
    /// Divides `set` by the values of `features`, and visits each part until `visit` returns false.
    bool forEachPart(const VariantSet& set, std::span<const std::size_t> features,
                     const std::function<bool(const VariantSet&)>& visit) const;

    /// For description.cpp: by the nodes of a set and of what it is told from, and the work allowed, that set
    /// and its condition.
    using Descriptions = std::map<std::tuple<int, int, std::size_t>, std::pair<VariantSet, Expr>>;
    [[nodiscard]] Descriptions& descriptions() const { return descriptions_; }

private:
    mutable Descriptions descriptions_;
    std::vector<Feature> features_;
    FeatureIndices order_;
    std::vector<Variable> parameters_;
    FeatureIndices bits_;
    VariantSet domain_ = VariantSet::all();
    std::vector<int> bddVariables_;
    std::unordered_map<std::string, std::size_t> byName_;
    std::vector<std::string> otherNames_;
};

/// For heuristics. It is exact for a small count times a power of two.
[[nodiscard]] long double roughCountOf(const FeatureSpace& space, const VariantSet& set);

/// The features that an expression reads, in ascending order.
[[nodiscard]] FeatureIndices featuresIn(Expr expr);
[[nodiscard]] FeatureIndices featuresIn(const Model& model);

}  // namespace fsmv
