// Flat expressions as BDDs. Where a term fails, its value is arbitrary.
#pragma once

#include <array>

#include "engine/bdd/bit_vector.h"
#include "engine/bdd/layout.h"

namespace fsmv {

/// A value for each BDD variable.
using Valuation = std::vector<bool>;

class Encoder {
public:
    explicit Encoder(const Layout& layout) : layout_(layout) {}

    /// With `later`, in the next state.
    [[nodiscard]] bdd condition(Expr expr, bool later = false);
    /// The codes that stand for a value. Only a range has others: an enumeration repeats its values to fill
    /// them.
    [[nodiscard]] bdd domain(Expr variable, bool later = false);
    [[nodiscard]] Expr valueIn(const Valuation& valuation, Expr variable, bool later = false) const;

    /// Frees the BDDs of subterms, which would otherwise weigh on every reordering.
    void forget() { memos_ = {}; }

private:
    /// A symbol is its number among the symbols.
    struct Value {
        BitVector number;
        bdd isSymbol = bdd_false();
    };

    struct Memo {
        ExprMap<bdd> conditions;
        ExprMap<Value> values;
        ExprMap<ExprMap<bdd>> memberships;
    };

    bdd encodeCondition(Expr expr, bool later);
    bdd compare(Expr expr, bool later);
    bdd member(Expr element, Expr set, bool later);
    const Value& value(Expr expr, bool later);
    Value encodeValue(Expr expr, bool later);
    Value variableValue(Expr variable, bool later);
    BitVector arithmetic(Expr expr, bool later);
    BitVector wordOperation(Expr expr, bool later);
    [[nodiscard]] BitVector codeOf(Expr variable, bool later) const;

    const Layout& layout_;
    std::array<Memo, 2> memos_;
    ExprMap<std::int64_t> symbols_;
};

}  // namespace fsmv
