#pragma once

#include <concepts>

namespace fsmv {

template <class Enum, std::same_as<Enum>... Choices>
[[nodiscard]] constexpr bool isAnyOf(Enum value, Choices... choices) {
    return ((value == choices) || ...);
}

}  // namespace fsmv
