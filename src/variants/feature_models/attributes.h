// Numeric attributes, expanded to arithmetic. `Park.cost` becomes its `Op::Decimal` times an `Op::Count` of
// the feature's position, so it is 0 where Park is off.
#pragma once

#include <functional>

#include "variants/feature_models/feature_model.h"

namespace fsmv {

/// For `Park.cost`. Null if no feature's name starts it; an error if that feature has no such number.
[[nodiscard]] Expr attributeNamed(const FeatureModel& model, const std::string& name, Location where);

/// For `sum(cost)` and `avg(cost)` over the features whose names start with `prefix`, or with a second
/// argument over that feature and all below it. Null for `floor`, `ceil` and what is no call; an error for
/// any other function.
[[nodiscard]] Expr aggregateCalled(const FeatureModel& model, Expr call, const std::string& prefix = {});

/// Whether a text names a feature or a parameter, which goes before any other reading of it.
using IsTaken = std::function<bool(std::string_view)>;
enum class Expecting : std::uint8_t { Condition, Number };

/// A feature expression with both of those expanded, and its decimals read.
[[nodiscard]] Expr withAttributesExpanded(const FeatureModel& model, Expr formula, Expecting expecting,
                                          const IsTaken& isTaken);

/// The positions of the features whose attributes an expanded expression reads.
[[nodiscard]] std::vector<std::size_t> attributeOwnersIn(Expr expanded);

}  // namespace fsmv
