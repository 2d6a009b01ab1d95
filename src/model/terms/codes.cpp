#include "model/terms/codes.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "model/terms/build.h"
#include "syntax/expr_printer.h"

namespace fsmv {

Variable asParameter(Variable frozen, std::size_t firstIndex) {
    const auto highest = static_cast<std::uint64_t>(valueCountOf(frozen) - 1);
    const std::size_t width = std::max<std::size_t>(std::bit_width(highest), 1);
    const Expr old = frozen.ref;
    frozen.ref =
        makeVariable(old->text, Role::Feature, old->type, old->where, featurePayload(firstIndex, width)).ref;
    frozen.role = Role::Feature;
    return frozen;
}

std::int64_t valueCountOf(const Variable& parameter) {
    const Type type = parameter.ref->type;
    if (type.kind == Kind::Boolean) return 2;
    return parameter.values.empty() ? std::int64_t{type.high} - type.low + 1 : std::ssize(parameter.values);
}

Expr valueWithCode(const Variable& parameter, std::int64_t code) {
    FSMV_ASSERT(isParameter(parameter) && code < valueCountOf(parameter));
    return parameter.values.empty() ? integer(parameter.ref->type.low + code) : parameter.values[code];
}

std::optional<std::int64_t> codeOf(const Variable& parameter, Expr value) {
    std::int64_t code = std::ranges::find(parameter.values, value) - parameter.values.begin();
    if (parameter.values.empty())
        code = value.is(Op::Integer) ? value.number() - parameter.ref->type.low : -1;
    return code >= 0 && code < valueCountOf(parameter) ? std::optional(code) : std::nullopt;
}

Expr bitOfCode(const Variable& parameter, std::size_t bit) {
    const Expr variable = parameter.ref;
    if (!isParameter(parameter)) return variable;
    const std::int64_t weight = std::int64_t{1} << bit;
    if (!parameter.values.empty()) {
        Exprs having;
        for (std::int64_t code = 0; code < valueCountOf(parameter); ++code) {
            if ((code & weight) != 0) having.push_back(isMember(variable, parameter.values[code]));
        }
        return anyOf(having);
    }
    const std::int64_t low = variable->type.low;
    if (bit + 1 == variable.featureWidth()) return typed(Op::GreaterEqual, {variable, integer(low + weight)});
    const Expr code =
        low == 0 ? variable : typed(low > 0 ? Op::Subtract : Op::Add, {variable, integer(std::abs(low))});
    return typed(Op::GreaterEqual, {typed(Op::Mod, {code, integer(2 * weight)}), integer(weight)});
}

std::string valuesInWords(const Variable& parameter) {
    const Type type = parameter.ref->type;
    if (parameter.values.empty()) return fmt::format("{}..{}", type.low, type.high);
    return toString(written(Op::Set, parameter.values, Location::Nowhere));
}

}  // namespace fsmv
