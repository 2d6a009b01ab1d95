// Every flat expression is made here, with its type and its traits.
#pragma once

#include "model/model.h"
#include "model/terms/type_rules.h"

namespace fsmv {

[[nodiscard]] Expr truth(bool value);
[[nodiscard]] Expr integer(std::int64_t value);
[[nodiscard]] Expr symbol(std::string_view name);
[[nodiscard]] Expr word(std::string_view bits, bool isSigned);

[[nodiscard]] Variable makeVariable(std::string_view name, Role role, Type type,
                                    Location where = Location::Nowhere, std::int64_t featureIndex = 0);
[[nodiscard]] Variable makeEnumeration(std::string_view name, Role role, Exprs values, Location where);
[[nodiscard]] Expr named(std::string_view name, Expr body);

/// The node for `op` on `operands`, exactly as given. Refuses operands of the wrong type.
[[nodiscard]] Expr typed(Op op, std::span<const Expr> operands, Location where = Location::Nowhere,
                         std::int64_t payload = 0);
[[nodiscard]] inline Expr typed(Op op, std::initializer_list<Expr> operands,
                                Location where = Location::Nowhere) {
    return typed(op, std::span(operands), where);
}

/// `next(value)`. It moves inside a set, so that every pass sees a set's members.
[[nodiscard]] Expr inNextState(Expr value, Location where = Location::Nowhere);

}  // namespace fsmv
