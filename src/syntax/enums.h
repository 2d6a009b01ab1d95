// Telling the cases of an enumeration or a sum type apart.
#pragma once

#include <concepts>
#include <variant>

namespace fsmv {

template <class Value, std::convertible_to<Value>... Choices>
[[nodiscard]] constexpr bool isAnyOf(Value value, Choices... choices) {
    return ((value == choices) || ...);
}

/// Calls the handler that takes what `sum` holds. It does not compile if one is missing.
template <class Sum, class... Handlers>
auto match(const Sum& sum, Handlers... handlers) {
    struct Overloads : Handlers... {
        using Handlers::operator()...;
    };
    return std::visit(Overloads{handlers...}, sum);
}

}  // namespace fsmv
