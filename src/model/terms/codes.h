// A parameter's values as codes from 0: the distance from the lowest, or the place in the enumeration.
#pragma once

#include "model/model.h"

namespace fsmv {

[[nodiscard]] inline bool isParameter(const Variable& variable) {
    return variable.role == Role::Feature && variable.ref->type.kind != Kind::Boolean;
}

/// The frozen variable as a parameter, whose bits have the feature indices from `firstIndex`.
[[nodiscard]] Variable asParameter(Variable frozen, std::size_t firstIndex);

[[nodiscard]] std::int64_t valueCountOf(const Variable& parameter);
[[nodiscard]] Expr valueWithCode(const Variable& parameter, std::int64_t code);
[[nodiscard]] std::optional<std::int64_t> codeOf(const Variable& parameter, Expr value);

/// The condition that this bit of the code is set. For a feature, that is the variable itself.
[[nodiscard]] Expr bitOfCode(const Variable& parameter, std::size_t bit);

/// `0..4` or `{slow, fast}`
[[nodiscard]] std::string valuesInWords(const Variable& parameter);

}  // namespace fsmv
