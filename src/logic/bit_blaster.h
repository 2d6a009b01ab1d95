// Flat expressions as functions of bits. Where a term fails, its value is arbitrary.
#pragma once

#include <array>

#include "logic/bit_vector.h"
#include "syntax/expr.h"

namespace fsmv {

/// A subclass says which bits the variables have.
class BitBlaster {
public:
    BitBlaster() = default;
    virtual ~BitBlaster() = default;
    BitBlaster(const BitBlaster&) = delete;
    BitBlaster& operator=(const BitBlaster&) = delete;

    /// With `later`, in the next state.
    [[nodiscard]] Bdd condition(Expr expr, bool later = false);

    /// Frees the bits of subterms, which would otherwise weigh on every reordering.
    void forget() { memos_ = {}; }

protected:
    /// A symbol is its number among the symbols.
    struct Value {
        BitVector number;
        Bdd isSymbol = Bdd::constant(false);
    };

    const Value& value(Expr expr, bool later);

private:
    struct Memo {
        ExprMap<Bdd> conditions;
        ExprMap<Value> values;
        ExprMap<ExprMap<Bdd>> memberships;
    };

    virtual Value variableValue(Expr variable, bool later) = 0;

    Bdd encodeCondition(Expr expr, bool later);
    Bdd compare(Expr expr, bool later);
    Bdd member(Expr element, Expr set, bool later);
    Value encodeValue(Expr expr, bool later);
    BitVector arithmetic(Expr expr, bool later);
    BitVector wordOperation(Expr expr, bool later);

    std::array<Memo, 2> memos_;
    ExprMap<std::int64_t> symbols_;
};

/// The bits of `number` that a value of `type` has.
[[nodiscard]] BitVector asType(const BitVector& number, Type type);

}  // namespace fsmv
