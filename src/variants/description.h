// From sets of variants to conditions on features.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

/// Forgets each of `features` that is not needed to tell `on` from `off`, the last ones first.
void dropNeedlessFeatures(const FeatureSpace& space, VariantSet& on, VariantSet& off,
                          std::span<const std::size_t> features);

/// The shortest condition that we can find for the members of `within` that are in `set`. It has only
/// `!`, `&`, `|` and comparisons of parameters. Null if it would be too long to use, which takes more than
/// ten features, or a parameter.
[[nodiscard]] Expr shortCondition(const FeatureSpace& space, const VariantSet& set, const VariantSet& within);

/// A short condition if there is one, and otherwise one that is as large as the set's BDD.
[[nodiscard]] Expr conditionFor(const FeatureSpace& space, const VariantSet& set,
                                const VariantSet& within = VariantSet::all());

/// A condition with one case for each node of a BDD.
[[nodiscard]] Expr conditionOfDiagram(const Bdd& diagram, const std::function<Expr(int)>& variableOf);

/// A short condition in the names of the features, such as `Park & !Shuttle`.
[[nodiscard]] std::optional<std::string> describeVariants(const FeatureSpace& space, const VariantSet& set,
                                                          const VariantSet& within);

/// A flat condition in those names.
[[nodiscard]] std::string inUsersNames(const FeatureSpace& space, Expr condition);

/// The values of a parameter within a set for which this bit of it is `on`, as in `RETRIES >= 2`.
[[nodiscard]] std::string describeHalf(const FeatureSpace& space, std::size_t bit, bool on,
                                       const VariantSet& within);

/// The name, in quotes if a feature expression needs them.
[[nodiscard]] std::string quotedName(const std::string& feature);

}  // namespace fsmv
