// Why no variant is valid.
#pragma once

#include "variants/feature_models/bound_model.h"

namespace fsmv {

/// A minimal unsatisfiable subset of the feature model's rules and `more`: they have no solution, and
/// none can be left out.
[[nodiscard]] std::vector<Rule> minimalConflict(const BoundModel& bound, const std::vector<Rule>& more);

/// The same as a note for an error, with a line for each rule.
[[nodiscard]] std::string conflictInWords(const BoundModel& bound, const std::vector<Rule>& more);

}  // namespace fsmv
