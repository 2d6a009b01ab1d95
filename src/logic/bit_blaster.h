// Flat expressions as functions of bits. Where a term fails, its value is arbitrary.
#pragma once

#include <array>
#include <optional>

#include "logic/bit_vector.h"
#include "model/model.h"

namespace fsmv {

/// A subclass says which bits the variables have. One source file for each algebra includes
/// bit_blaster_impl.h.
template <BooleanAlgebra Bit>
class BitBlaster {
public:
    using Number = BitVector<Bit>;

    BitBlaster() = default;
    virtual ~BitBlaster() = default;
    BitBlaster(const BitBlaster&) = delete;
    BitBlaster& operator=(const BitBlaster&) = delete;

    /// With `later`, in the next state.
    [[nodiscard]] Bit condition(Expr expr, bool later = false);

    [[nodiscard]] static Bit isCodeOf(const Variable& parameter, std::vector<Bit> code);

    /// Frees the bits of subterms.
    void forget() { memos_ = {}; }

protected:
    /// A symbol is its number among the symbols.
    struct Value {
        Number number;
        Bit isSymbol = Bit::constant(false);
    };

    const Value& value(Expr expr, bool later);
    /// The value of a parameter whose code has these bits. It is arbitrary where `isCodeOf` is false.
    [[nodiscard]] Value valueOfCode(const Variable& parameter, std::vector<Bit> code);
    [[nodiscard]] static Value either(const Bit& condition, const Value& then, const Value& otherwise);

private:
    struct Memo {
        ExprMap<Bit> conditions;
        ExprMap<Value> values;
        ExprMap<ExprMap<Bit>> memberships;
    };

    virtual Value variableValue(Expr variable, bool later) = 0;
    /// For an algebra that has a better way to some comparisons than through the bits of their sides.
    virtual std::optional<Bit> compareDirectly(Expr /*comparison*/) { return std::nullopt; }

    Bit encodeCondition(Expr expr, bool later);
    Bit compare(Expr expr, bool later);
    Bit member(Expr element, Expr set, bool later);
    Value encodeValue(Expr expr, bool later);
    Number arithmetic(Expr expr, bool later);
    Number wordOperation(Expr expr, bool later);

    std::array<Memo, 2> memos_;
    ExprMap<std::int64_t> symbols_;
};

}  // namespace fsmv
