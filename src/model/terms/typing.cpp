#include "model/terms/typing.h"

#include "model/terms/intervals.h"

namespace fsmv {

Expr truth(bool value) {
    static const Expr yes = intern({.op = Op::True, .type = booleanType});
    static const Expr no = intern({.op = Op::False, .type = booleanType});
    return value ? yes : no;
}

Expr integer(std::int64_t value) {
    const auto wrapped = static_cast<std::int32_t>(value);
    return intern({.op = Op::Integer, .type = integerType(wrapped, wrapped), .payload = wrapped});
}

Expr symbol(std::string_view name) {
    return intern({.op = Op::Symbol, .type = {Kind::Symbolic}, .text = name});
}

Expr word(std::string_view bits, bool isSigned) {
    const Type type{isSigned ? Kind::Signed : Kind::Unsigned, false, static_cast<std::uint16_t>(bits.size())};
    return intern({.op = Op::Word, .type = type, .payload = isSigned ? SignedWord : Unmarked, .text = bits});
}

Variable makeVariable(std::string_view name, Role role, Type type, Location where,
                      std::int64_t featureIndex) {
    std::uint8_t trait = ReadsState;
    if (role == Role::Input) trait = ReadsInput;
    if (role == Role::Feature) trait = ReadsFeature;
    return {intern({.op = Op::Variable,
                    .traits = trait,
                    .type = type,
                    .where = where,
                    .payload = featureIndex,
                    .text = name}),
            role};
}

Variable makeEnumeration(std::string_view name, Role role, Exprs values, Location where) {
    Type type = values.front()->type;
    for (const Expr value : values) type = join(type, value->type);
    Variable variable = makeVariable(name, role, type, where);
    variable.values = std::move(values);
    return variable;
}

Expr named(std::string_view name, Expr body) {
    return intern({.op = Op::Define,
                   .traits = body->traits,
                   .type = body->type,
                   .where = body->where,
                   .text = name,
                   .operands = {&body, 1}});
}

Expr typed(Op op, std::span<const Expr> operands, Location where, std::int64_t payload) {
    Node node{.op = op,
              .type = resultType(op, operands, where),
              .where = where,
              .payload = payload,
              .operands = operands};
    for (const Expr operand : operands) node.traits |= operand->traits;
    if (op == Op::Next) node.traits |= ReadsNext;
    if (isTemporal(op) || isComputation(op)) node.traits |= HasTemporal;
    if (canFail(op, operands)) node.traits |= MayFail;
    return intern(node);
}

Expr inNextState(Expr value, Location where) {
    if (!value->type.isSet) return typed(Op::Next, {value}, where);
    if (value.is(Op::Define)) return inNextState(value[0], where);
    Exprs operands;
    for (const Expr operand : value)
        operands.push_back(operand.isConstant() ? operand : inNextState(operand, where));
    return typed(value->op, operands, value->where, value->payload);
}

}  // namespace fsmv
