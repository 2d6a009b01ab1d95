// The kind of value that text as written has in an instance.
#pragma once

#include "compose/instances/scopes.h"

namespace fsmv {

class Kinds {
public:
    explicit Kinds(Scopes& scopes) : scopes_(scopes) {}

    /// Of the elements, for an array or a set. `Kind::None` for faulty text.
    [[nodiscard]] Kind of(Expr expr, const Instance& scope);

private:
    Kind ofChoice(Expr choice, const Instance& scope);
    Kind ofPath(Expr path, const Instance& scope);
    Kind ofEntity(const Entity& entity);

    Scopes& scopes_;
    std::unordered_map<const Entity*, Kind> known_;
};

/// The values that a case, a set or a list chooses among, through those inside it; else just `expr`.
[[nodiscard]] Exprs optionsOf(Expr expr);

/// A `0` or `1` as written.
[[nodiscard]] inline bool isBitLiteral(Expr expr) {
    return expr.is(Op::Integer) && (expr.number() == 0 || expr.number() == 1);
}

[[nodiscard]] constexpr bool isWord(Kind kind) {
    return kind == Kind::Unsigned || kind == Kind::Signed;
}

}  // namespace fsmv
