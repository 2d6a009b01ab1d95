// Which feature of a feature model is which of a behavioural model.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fsmv {

/// For each of `names`, its position among the feature model's `declared` ones if it has one. Refuses a match
/// that is not one to one. An empty name matches nothing.
[[nodiscard]] std::vector<std::optional<std::size_t>> matchNames(const std::vector<std::string>& names,
                                                                 const std::vector<std::string>& declared);

}  // namespace fsmv
