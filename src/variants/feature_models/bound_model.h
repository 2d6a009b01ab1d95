// A feature model joined to the features of a behavioural model.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/remark.h"
#include "variants/feature_models/clauses.h"

namespace fsmv {

/// The sets of variants range over few of a large model's features, and the others are hidden.
class BoundModel {
public:
    /// `model` may be empty. Those of its features that are `named`, or whose attributes it compares, are not
    /// hidden.
    BoundModel(const FeatureModel& model, const Family& family, const std::vector<std::string>& named);

    [[nodiscard]] const FeatureModel& model() const { return model_; }
    [[nodiscard]] const std::vector<Rule>& rules() const { return rules_; }
    /// The behavioural model's features and parameters, and then the named features.
    [[nodiscard]] const FeatureSpace& space() const { return *space_; }
    [[nodiscard]] std::size_t behaviouralCount() const { return behaviouralCount_; }
    [[nodiscard]] const std::vector<Remark>& warnings() const { return warnings_; }

    /// For a position in the feature model.
    [[nodiscard]] std::optional<std::size_t> featureAt(std::size_t position) const {
        return features_[position];
    }
    [[nodiscard]] bool isHidden(std::size_t position) const {
        return canBeRevealed(position) && !model_.declarations[position].isProjectedAway;
    }
    /// Null if none gives the feature there its value.
    [[nodiscard]] Expr parameterAt(std::size_t position) const { return parameters_[position]; }
    /// The same for a typed feature in a comparison, but refuses one that has none.
    [[nodiscard]] Expr parameterFor(Expr typedFeature) const;
    /// The feature model's, each flat and over the space.
    [[nodiscard]] const std::vector<FeatureModel::Comparison>& comparisons() const { return comparisons_; }
    /// The positions of the concrete leaves that stand for nothing in the behavioural model.
    [[nodiscard]] std::vector<std::size_t> leavesWithoutBehaviour() const;
    [[nodiscard]] FeatureClauses clauses() const;
    /// So that engines order the features as the sets of variants do.
    [[nodiscard]] Model withRanks(Model model) const;

private:
    [[nodiscard]] bool canBeRevealed(std::size_t position) const {
        return !features_[position] && !model_.names[position].empty() &&
               !model_.declarations[position].hasValue;
    }
    void bind(const std::vector<Feature>& features);
    void bindParameters(const std::vector<Variable>& parameters);
    void reveal(const std::vector<std::string>& named, std::vector<Feature>& features);
    [[nodiscard]] FeatureIndices orderOf(const std::vector<Feature>& features, const Family& family);

    const FeatureModel& model_;
    std::vector<Rule> rules_;
    std::size_t behaviouralCount_;
    std::vector<std::optional<std::size_t>> features_;
    Exprs parameters_;
    std::vector<std::string> parameterNames_;
    std::vector<FeatureModel::Comparison> comparisons_;
    /// Empty unless a trial chose the order.
    FeatureIndices ranking_;
    std::optional<FeatureSpace> space_;
    std::vector<Remark> warnings_;
};

/// A minimal unsatisfiable subset of the feature model's rules and `more`: they have no solution, and
/// none can be left out.
[[nodiscard]] std::vector<Rule> minimalConflict(const BoundModel& bound, const std::vector<Rule>& more);

/// The same as a note for an error, with a line for each rule.
[[nodiscard]] std::string conflictInWords(const BoundModel& bound, const std::vector<Rule>& more);

/// For each of `names`, its position among the feature model's `declared` ones if it has one. Refuses a match
/// that is not one to one. An empty name matches nothing.
[[nodiscard]] std::vector<std::optional<std::size_t>> matchNames(const std::vector<std::string>& names,
                                                                 const std::vector<std::string>& declared);

}  // namespace fsmv
