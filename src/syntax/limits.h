// The sizes past which input is refused. docs/language.md lists them for users.
#pragma once

#include <cstddef>

namespace fsmv::limits {

inline constexpr std::size_t fileBytes = std::size_t{256} << 20;
inline constexpr std::size_t totalBytes = std::size_t{1} << 31;
/// Brackets, cases, prefix operators and modules inside one another.
inline constexpr unsigned nesting = 10'000;
/// Operators above one another, counted through definitions. It bounds every recursive pass.
inline constexpr unsigned expressionDepth = 250'000;
/// Variables, definitions and instances, once modules and arrays are expanded.
inline constexpr std::size_t expandedNames = 4'000'000;
inline constexpr std::size_t expandedOperators = 100'000'000;
inline constexpr int wordBits = 4096;
/// The size of a parameter's values. Sums of two must not wrap.
inline constexpr int parameterValue = 500'000'000;
/// The upper bound of a bounded temporal operator.
inline constexpr int temporalBound = 10'000;
inline constexpr std::size_t simulatedSteps = 10'000;

}  // namespace fsmv::limits
