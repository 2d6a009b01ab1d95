// What text as written stands for in an instance, as far as that shows before types are checked.
// Each question has no answer for faulty text, which flattening then explains.
#pragma once

#include "compose/instances/hierarchy.h"

namespace fsmv {

using Indices = std::vector<std::int64_t>;

/// A declared name, with the indices that select an element of it.
struct Referent {
    std::string name;  ///< in full
    const Entity* entity = nullptr;
    Indices indices{};

    [[nodiscard]] bool is(Entity::Sort sort) const { return entity->sort == sort; }
    /// The same text for every spelling.
    [[nodiscard]] std::string key() const;
};

/// The first and last index in each dimension of an array; empty for a single value.
using Shape = std::vector<std::pair<std::int64_t, std::int64_t>>;

class Scopes {
public:
    explicit Scopes(Hierarchy& hierarchy);
    Scopes(const Scopes&) = delete;
    Scopes& operator=(const Scopes&) = delete;

    [[nodiscard]] Hierarchy& hierarchy() const { return hierarchy_; }

    /// Of a path whose indices are constant.
    [[nodiscard]] std::optional<Referent> referentOf(Expr path, const Instance& scope);
    /// What a parameter or DEFINE is another name for, if its text is just a name.
    [[nodiscard]] std::optional<Referent> aliasedBy(const Referent& alias);
    /// What `path` names once parameters are followed. Adds those to `parameters`.
    [[nodiscard]] std::optional<Referent> behindParameters(Expr path, const Instance& scope,
                                                           std::vector<const Entity*>* parameters = nullptr);

    /// `p[B].state` as `p[2].state`, where `p` is no array but has each element declared by itself. The same
    /// node if there is no such index.
    [[nodiscard]] Expr withPlainIndices(Expr path, const Instance& scope);

    /// A boolean counts as 0 or 1, and a word as the unsigned number that it is in an index.
    [[nodiscard]] std::optional<std::int64_t> constantOf(Expr expr, const Instance& scope);
    [[nodiscard]] Shape shapeOf(Expr expr, const Instance& scope);

    /// Told of a path where it stands, what it names if that is declared, and whether it is under `next`.
    using ReadVisitor = std::function<void(Expr, const Instance&, const Entity*, bool)>;
    /// Visits each name that `expr` reads, other than the DEFINEs and parameters, which it looks through.
    void forEachRead(Expr expr, const Instance& scope, const ReadVisitor& visit, bool isLater = false);

private:
    Shape shapeOfEntity(const Entity& entity);
    /// Null if it is not constant.
    Expr evaluated(Expr expr, const Instance& scope);
    Expr constantNamed(Expr path, const Instance& scope);
    std::optional<std::int64_t> widthOf(Expr word, const Instance& scope);

    Hierarchy& hierarchy_;
    std::unordered_map<const Entity*, Shape> shapes_;
    std::unordered_set<std::string> evaluating_;
};

/// The item that declares `entity`, or for a parameter the one that gives its argument.
[[nodiscard]] inline const Item& itemOf(const Entity& entity) {
    return entity.scope->module->items[entity.position];
}

/// The indices of each element; one empty list for a single value.
[[nodiscard]] std::vector<Indices> elementsOf(const Shape& shape);

/// `value[i][j]`, with the indices moved inside any case, `next` or list of elements.
[[nodiscard]] Expr elementOf(Expr value, const Indices& indices);
/// The same for one `Op::Index` or `Op::Member` node, whose own owner is ignored.
[[nodiscard]] Expr withSelector(Expr value, Expr selector);

}  // namespace fsmv
