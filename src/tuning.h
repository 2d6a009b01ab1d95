// The values of the thresholds in tuning.def. A process has one set, which it hands to its workers.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace fsmv::tuning {

#define FSMV_LIMIT FSMV_THRESHOLD
#define FSMV_THRESHOLD(group, Type, name, ...) \
    namespace group {                          \
    extern Type name;                          \
    }

#include "tuning.def"
#undef FSMV_THRESHOLD
#undef FSMV_LIMIT

/// Takes `NAME=VALUE`, or `random=SEED` to draw every threshold that is no limit. Throws an
/// `std::invalid_argument` that says what is wrong.
void apply(const std::string& setting);
/// What `apply` has taken so far.
[[nodiscard]] const std::vector<std::string>& settings();
/// Each name with its value, its range and its reason.
[[nodiscard]] std::string listing();

}  // namespace fsmv::tuning
