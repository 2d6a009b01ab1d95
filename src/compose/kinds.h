// The kind of value that text as written has in an instance.
#pragma once

#include "compose/scopes.h"

namespace fsmv {

class Kinds {
public:
    explicit Kinds(Scopes& scopes) : scopes_(scopes) {}

    /// Of the elements, for an array or a set. `Kind::None` for faulty text.
    [[nodiscard]] Kind of(Expr expr, const Instance& scope);

private:
    Kind ofPath(Expr path, const Instance& scope);
    Kind ofEntity(const Entity& entity);

    Scopes& scopes_;
    std::unordered_map<const Entity*, Kind> known_;
};

[[nodiscard]] constexpr bool isWord(Kind kind) {
    return kind == Kind::Unsigned || kind == Kind::Signed;
}

}  // namespace fsmv
