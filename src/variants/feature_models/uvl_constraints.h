// The constraints of a UVL model.
#pragma once

#include <set>

#include "syntax/token_cursor.h"
#include "variants/feature_models/feature_model.h"

namespace fsmv {

/// A name may have dashes here, but not in UVL's own grammar. So `HI-LO` is a difference unless it is one of
/// these.
using NamesWithDashes = std::set<std::string, std::less<>>;
[[nodiscard]] NamesWithDashes namesWithDashes(const FeatureModel& model);

/// One constraint for each line of `tokens`, of which the last is the end.
[[nodiscard]] std::vector<Rule> readUvlConstraints(const std::vector<Token>& tokens,
                                                   const NamesWithDashes& names);

}  // namespace fsmv
