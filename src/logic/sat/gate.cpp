#include "logic/sat/gate.h"

#include <algorithm>
#include <new>
#include <optional>
#include <set>
#include <utility>

namespace fsmv {
namespace {

/// `outer & other`, if a look at the operands of `outer` makes it simpler.
std::optional<Gate> simplerWithin(Gate outer, Gate other) {
    if (!outer.isAnd()) return std::nullopt;
    for (const auto& [one, rest] :
         {std::pair(outer.left(), outer.right()), std::pair(outer.right(), outer.left())}) {
        if (one == !other) return outer.isNegated() ? other : Gate::constant(false);
        if (one == other) return outer.isNegated() ? other - rest : outer;
    }
    return std::nullopt;
}

std::size_t hashOf(std::uint32_t left, std::uint32_t right) {
    return (std::uint64_t{left} << 32U | right) * 0x9E3779B97F4A7C15ULL >> 32U;
}

}  // namespace

std::vector<Gate::Node> Gate::table(1);

Gate Gate::variable() {
    if (nodes().size() == std::size_t{1} << 30U) throw std::bad_alloc();
    nodes().emplace_back();
    return ofNode(static_cast<std::uint32_t>(nodes().size() - 1));
}

Gate Gate::nodeFor(Gate left, Gate right) {
    static std::vector<std::uint32_t> buckets(1024);
    const auto bucketOf = [](std::uint32_t a, std::uint32_t b) -> std::uint32_t& {
        return buckets[hashOf(a, b) & (buckets.size() - 1)];
    };
    for (std::uint32_t node = bucketOf(left.code_, right.code_); node != 0;
         node = nodes()[node].nextInBucket) {
        if (nodes()[node].left == left.code_ && nodes()[node].right == right.code_) return ofNode(node);
    }
    const Gate made = variable();
    nodes().back() = {left.code_, right.code_};
    ++nodes()[left.node()].readers;
    ++nodes()[right.node()].readers;
    std::uint32_t firstToEnter = made.node();
    if (nodes().size() > buckets.size()) {
        buckets.assign(4 * buckets.size(), 0);
        firstToEnter = 1;
    }
    for (std::uint32_t node = firstToEnter; node < nodes().size(); ++node) {
        Node& entry = nodes()[node];
        if (entry.left != 0) entry.nextInBucket = std::exchange(bucketOf(entry.left, entry.right), node);
    }
    return made;
}

Gate Gate::operator&(Gate other) const {
    const auto [low, high] = std::minmax(*this, other);
    if (isFalse(low) || low == !high) return constant(false);
    if (isTrue(low) || low == high) return high;
    if (const auto simpler = simplerWithin(high, low)) return *simpler;
    return nodeFor(low, high);
}

// With the signs taken out, `a ^ b` and `!a ^ b` share their nodes.
Gate Gate::operator^(Gate other) const {
    const Gate a = ofNode(node());
    const Gate b = ofNode(other.node());
    return ((a - b) | (b - a)).negatedIf(isNegated() != other.isNegated());
}

Gate ifThenElse(Gate condition, Gate then, Gate otherwise) {
    if (then == otherwise) return then;
    if (then == !otherwise) return iff(condition, then);
    return (condition & then) | (otherwise - condition);
}

Gates coneOf(std::span<const Gate> roots) {
    std::vector<bool> isSeen(Gate::nodeCount());
    Gates cone;
    const auto add = [&](Gate gate) {
        if (gate.isConstant() || isSeen[gate.node()]) return;
        isSeen[gate.node()] = true;
        cone.push_back(Gate::ofNode(gate.node()));
    };
    std::ranges::for_each(roots, add);
    for (std::size_t done = 0; done < cone.size(); ++done) {
        const Gate gate = cone[done];
        if (!gate.isAnd()) continue;
        add(gate.left());
        add(gate.right());
    }
    std::ranges::sort(cone);
    return cone;
}

Gates conjunctsOf(Gate gate) {
    Gates found;
    std::set<Gate> seen;
    for (Gates open{gate}; !open.empty();) {
        const Gate part = open.back();
        open.pop_back();
        if (isTrue(part) || !seen.insert(part).second) continue;
        if (part.isAnd() && !part.isNegated()) {
            open.insert(open.end(), {part.right(), part.left()});
        } else {
            found.push_back(part);
        }
    }
    return found;
}

}  // namespace fsmv
