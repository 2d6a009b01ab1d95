// What the form of text as written shows of its values. Where it shows nothing, the answer is no.
#pragma once

#include "compose/instances/kinds.h"

namespace fsmv {

class ValueSets {
public:
    explicit ValueSets(Scopes& scopes) : scopes_(scopes) {}

    /// The DEFINE or parameter that `expr` names, or null.
    [[nodiscard]] const Entity* definitionOf(Expr expr, const Instance& scope);

    [[nodiscard]] bool isSet(Expr expr, const Instance& scope);
    /// Whether every value is 0 or 1.
    [[nodiscard]] bool isBit(Expr expr, const Instance& scope);
    [[nodiscard]] bool isNeverNegative(Expr expr, const Instance& scope);
    /// Whether one guard of a case is always true.
    [[nodiscard]] bool isExhaustive(Expr choice, const Instance& scope);

private:
    using Memo = std::unordered_map<const Entity*, bool>;

    bool throughDefinition(const Entity& alias, Memo& memo, bool (ValueSets::*test)(Expr, const Instance&));
    /// The values of the enumeration, range or boolean that `expr` names, as they are written; empty for any
    /// other.
    std::vector<std::string> declaredValuesOf(Expr expr, const Instance& scope);

    Scopes& scopes_;
    Memo sets_;
    Memo bits_;
    Memo neverNegative_;
};

}  // namespace fsmv
