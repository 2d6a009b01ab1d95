// Lines that fit a terminal.
#pragma once

#include <string>
#include <string_view>

#include "report/summary.h"

namespace fsmv {

inline constexpr std::size_t reportWidth = 110;

/// `1 step`, `2 steps`
[[nodiscard]] std::string plural(std::size_t count, std::string_view noun);

/// The items after `label`, separated by commas and wrapped under the first.
[[nodiscard]] std::string wrapped(const std::string& label, const Names& items);

/// With each line that is far too long broken into indented ones, between the terms of a formula if possible.
[[nodiscard]] std::string folded(std::string_view lines);

}  // namespace fsmv
