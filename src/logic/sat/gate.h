// An and-inverter graph with structural hashing: equal gates are one node. A process has one graph.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace fsmv {

/// A node or its negation. By default it is false.
class Gate {
public:
    Gate() = default;

    [[nodiscard]] static Gate constant(bool value) { return Gate(value ? 1 : 0); }
    /// A new leaf.
    [[nodiscard]] static Gate variable();
    [[nodiscard]] static Gate ofNode(std::uint32_t node) { return Gate(2 * node); }
    /// All nodes so far are below this.
    [[nodiscard]] static std::size_t nodeCount() { return nodes().size(); }

    bool operator==(const Gate&) const = default;
    std::strong_ordering operator<=>(const Gate& other) const { return code_ <=> other.code_; }
    Gate operator!() const { return Gate(code_ ^ 1U); }
    Gate operator&(Gate other) const;
    Gate operator|(Gate other) const { return !((!*this) & (!other)); }
    Gate operator-(Gate other) const { return *this & (!other); }
    Gate operator^(Gate other) const;
    Gate& operator&=(Gate other) { return *this = *this & other; }
    Gate& operator|=(Gate other) { return *this = *this | other; }
    Gate& operator-=(Gate other) { return *this = *this - other; }
    friend bool isFalse(Gate gate) { return gate.code_ == 0; }
    friend bool isTrue(Gate gate) { return gate.code_ == 1; }
    friend Gate implies(Gate premise, Gate conclusion) { return (!premise) | conclusion; }
    friend Gate iff(Gate a, Gate b) { return !(a ^ b); }
    friend Gate ifThenElse(Gate condition, Gate then, Gate otherwise);

    /// A node's number is above those of its operands. Node 0 is the constant.
    [[nodiscard]] std::uint32_t node() const { return code_ / 2; }
    /// Twice the node, and one more if it is negated.
    [[nodiscard]] std::uint32_t code() const { return code_; }
    [[nodiscard]] bool isNegated() const { return (code_ & 1U) != 0; }
    [[nodiscard]] Gate negatedIf(bool condition) const { return condition ? !*this : *this; }

    // These speak of the node, whether it is negated or not.
    [[nodiscard]] bool isConstant() const { return node() == 0; }
    [[nodiscard]] bool isAnd() const { return nodes()[node()].left != 0; }
    [[nodiscard]] bool isVariable() const { return !isConstant() && !isAnd(); }
    [[nodiscard]] Gate left() const { return Gate(nodes()[node()].left); }
    [[nodiscard]] Gate right() const { return Gate(nodes()[node()].right); }
    [[nodiscard]] bool isShared() const { return nodes()[node()].readers > 1; }

private:
    struct Node {
        std::uint32_t left = 0;
        std::uint32_t right = 0;
        std::uint32_t readers = 0;
        std::uint32_t nextInBucket = 0;
    };

    explicit Gate(std::uint32_t code) : code_(code) {}
    static std::vector<Node>& nodes() { return table; }
    static Gate nodeFor(Gate left, Gate right);

    static std::vector<Node> table;
    std::uint32_t code_ = 0;
};

using Gates = std::vector<Gate>;

/// The nodes that `roots` read, each after its operands, without the constant.
[[nodiscard]] Gates coneOf(std::span<const Gate> roots);

/// The operands of nested conjunctions.
[[nodiscard]] Gates conjunctsOf(Gate gate);

}  // namespace fsmv
