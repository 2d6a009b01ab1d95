// The answers to COMPUTE.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>

namespace fsmv {

/// A number of steps, or one of the two answers that come after all numbers.
enum class Delay : std::int64_t { Infinity = INT64_MAX - 1, Undefined = INT64_MAX };

[[nodiscard]] inline std::string toString(Delay delay) {
    if (delay == Delay::Undefined) return "undefined";
    return delay == Delay::Infinity ? "infinity" : std::to_string(static_cast<std::int64_t>(delay));
}

/// The reverse; absent for any other text.
[[nodiscard]] inline std::optional<Delay> delaySpelt(std::string_view text) {
    std::int64_t steps = -1;
    std::from_chars(text.begin(), text.end(), steps);
    for (const Delay delay : {Delay{steps}, Delay::Infinity, Delay::Undefined}) {
        if (delay >= Delay{0} && toString(delay) == text) return delay;
    }
    return std::nullopt;
}

}  // namespace fsmv
