#include "engine/bdd/encoding/encoder.h"

#include <algorithm>

#include "logic/arithmetic.h"
#include "model/terms/typing.h"

namespace fsmv {
namespace {

/// Whether a range is stored as the number itself, and not as the distance from its lowest value.
bool isStoredPlainly(const Layout::Field& field) {
    const Type type = field.variable.ref->type;
    if (field.variable.role == Role::Feature) return type.low == 0;
    return type.isWord() || widthFor(type.low, type.high) == field.bits.size();
}

/// A code past the last value stands for the same value as the code without its top bit.
std::size_t valueIndex(std::size_t code, std::size_t valueCount, std::size_t bitCount) {
    return code < valueCount ? code : code - (std::size_t{1} << (bitCount - 1));
}

}  // namespace

Encoder::Number Encoder::codeOf(Expr variable, bool later) const {
    Number code;
    for (const int bit : layout_.field(variable).bits) {
        code.bits.push_back(
            Bdd::literal(later && layout_.useOf(bit) == Layout::Use::Current ? bit + 1 : bit));
    }
    return code;
}

Encoder::Value Encoder::variableValue(Expr variable, bool later) {
    const Layout::Field& field = layout_.field(variable);
    const Exprs& values = field.variable.values;
    const Number code = codeOf(variable, later);
    if (variable->type.kind == Kind::Boolean) return {code};
    if (values.empty()) {
        const Type type = variable->type;
        return {
            (isStoredPlainly(field) ? code : add(code, Number::constant(type.low), widthOf(type))).as(type)};
    }
    std::vector<Value> options;
    for (std::size_t i = 0; i < std::size_t{1} << code.width(); ++i)
        options.push_back(value(values[valueIndex(i, values.size(), code.width())], later));
    for (const Bdd& bit : code.bits) {
        for (std::size_t i = 0; i < options.size() / 2; ++i)
            options[i] = either(bit, options[2 * i + 1], options[2 * i]);
        options.resize(options.size() / 2);
    }
    return options.front();
}

Bdd Encoder::domain(Expr variable, bool later) {
    const Layout::Field& field = layout_.field(variable);
    const Type type = variable->type;
    if (type.kind != Kind::Integer || !field.variable.values.empty()) return Bdd::constant(true);
    Number code = codeOf(variable, later);
    const std::int64_t offset = isStoredPlainly(field) ? 0 : type.low;
    code.isSigned = type.low - offset < 0;
    return !(less(code, Number::constant(type.low - offset)) |
             less(Number::constant(type.high - offset), code));
}

Expr Encoder::valueIn(const Valuation& valuation, Expr variable, bool later) const {
    const Layout::Field& field = layout_.field(variable);
    const Type type = variable->type;
    std::string bits;
    for (const int bit : field.bits)
        bits += valuation[later && field.variable.role == Role::State ? bit + 1 : bit] ? '1' : '0';
    std::ranges::reverse(bits);
    if (type.isWord()) return word(bits, type.kind == Kind::Signed);
    const std::int64_t code = bits.empty() ? 0 : std::stoll(bits, nullptr, 2);
    const Exprs& values = field.variable.values;
    if (type.kind == Kind::Boolean) return truth(code != 0);
    if (!values.empty()) return values[valueIndex(code, values.size(), bits.size())];
    if (!isStoredPlainly(field)) return integer(type.low + code);
    return integer(type.low < 0 && bits.front() == '1' ? code - (std::int64_t{1} << bits.size()) : code);
}

}  // namespace fsmv
