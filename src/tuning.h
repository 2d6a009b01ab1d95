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
#include <array>

#include "tuning.def"
#undef FSMV_THRESHOLD
#undef FSMV_LIMIT

namespace sat {
/// How a worker divides its effort. Each IC3 is by far the better on some models, the plain one more often.
struct Shares {
    double boundedSearch;
    double plainIc3;
    double ic3WithDetours;
    double stateSearch = 0;
};
inline constexpr Shares sharesAlone{0.4, 0.45, 0.15, 1};
/// The first rival mostly searches, and the second mostly proves.
inline constexpr std::array<Shares, 2> sharesInRace{{{0.85, 0, 0.15, 2}, {0.05, 0.95, 0}}};
/// A family needs both in one worker, since its proof must leave out the variants that are refuted.
inline constexpr std::array<Shares, 2> sharesForFamily{{{0.7, 0, 0.3}, {0.3, 0.7, 0}}};
}  // namespace sat

/// Takes `NAME=VALUE`, or `random=SEED` to draw every threshold that is no limit. Throws an
/// `std::invalid_argument` that says what is wrong.
void apply(const std::string& setting);
/// What `apply` has taken so far.
[[nodiscard]] const std::vector<std::string>& settings();
/// Each name with its value, its range and its reason.
[[nodiscard]] std::string listing();

}  // namespace fsmv::tuning
