#include "syntax/expr.h"

#include <boost/container_hash/hash.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <memory_resource>

#include "syntax/diagnostic.h"
#include "syntax/limits.h"

namespace fsmv {
namespace {

struct SameNode {
    std::size_t operator()(const Node* node) const {
        std::size_t seed = std::hash<std::string_view>{}(node->text);
        boost::hash_combine(seed, node->op);
        boost::hash_combine(seed, node->payload);
        for (const Expr operand : node->operands) boost::hash_combine(seed, operand.operator->());
        return seed;
    }
    bool operator()(const Node* a, const Node* b) const {
        return a->op == b->op && a->payload == b->payload && a->traits == b->traits && a->type == b->type &&
               a->text == b->text && std::ranges::equal(a->operands, b->operands);
    }
};

struct Pool {
    std::pmr::monotonic_buffer_resource arena;
    std::pmr::unordered_set<const Node*, SameNode, SameNode> shared{&arena};

    template <class Element>
    const Element* copy(const Element* first, std::size_t count) {
        if (count == 0) return nullptr;
        auto* place = static_cast<Element*>(arena.allocate(count * sizeof(Element), alignof(Element)));
        std::uninitialized_copy_n(first, count, place);
        return place;
    }

    const Node* store(Node node) {
        throwIfCancelled();
        node.depth = 0;
        for (const Expr operand : node.operands) node.depth = std::max(node.depth, operand->depth + 1);
        if (node.depth > limits::expressionDepth) {
            throw InputError(node.where,
                             fmt::format("this expression is deeper than the limit of {} operators",
                                         limits::expressionDepth));
        }
        node.text = {copy(node.text.data(), node.text.size()), node.text.size()};
        node.operands = {copy(node.operands.data(), node.operands.size()), node.operands.size()};
        return copy(&node, 1);
    }
};

Pool& pool() {
    // Never destroyed: freeing millions of nodes would only delay the exit.
    static Pool* const only = new Pool;
    return *only;
}

}  // namespace

Expr written(Op op, std::span<const Expr> operands, Location where, std::string_view text,
             std::int64_t payload) {
    return Expr(
        pool().store({.op = op, .where = where, .payload = payload, .text = text, .operands = operands}));
}

Expr intern(const Node& node) {
    auto& shared = pool().shared;
    const auto found = shared.find(&node);
    return Expr(found != shared.end() ? *found : *shared.insert(pool().store(node)).first);
}

Expr mapWritten(Expr expr, const std::function<Expr(Expr)>& change) {
    Exprs operands;
    operands.reserve(expr.size());
    for (const Expr operand : expr) operands.push_back(change(operand));
    if (std::ranges::equal(operands, expr->operands)) return expr;
    return written(expr->op, operands, expr->where, expr->text, expr->payload);
}

}  // namespace fsmv
