// The semirings that `Weights` folds a compiled model into.
#pragma once

#include <algorithm>

#include "syntax/big_integer.h"
#include "variants/variant_set.h"

namespace fsmv {

/// Variables of the clauses.
using Hidden = std::vector<int>;

/// A count is a mean over the variables that are still open, times the number of all variants. That keeps it
/// whole.
struct Counting {
    using Value = BigInteger;

    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value plus(const Value& a, const Value& b) { return a + b; }
    static Value times(const Value& a, const Value& b) { return a * b; }
    static Value ofHidden(const Hidden& /*on*/, const Hidden& free) { return Value(1) << free.size(); }
    static Value either(const Value& off, const Value& on, std::size_t /*feature*/) {
        return (off + on) >> 1;
    }
    [[nodiscard]] Value ofAll() const { return Value(1) << variables; }
    [[nodiscard]] Value both(const Value& a, const Value& b) const { return a * b >> variables; }

    std::size_t variables;
};

/// The fewest features.
struct Fewest {
    using Value = std::int64_t;

    static Value zero() { return INT64_MAX; }
    static Value one() { return 0; }
    static Value plus(Value a, Value b) { return std::min(a, b); }
    static Value times(Value a, Value b) { return a == zero() || b == zero() ? zero() : a + b; }
    static Value ofHidden(const Hidden& on, const Hidden& /*free*/) { return std::ssize(on); }
    [[nodiscard]] Value either(Value off, Value on, std::size_t feature) const {
        return plus(off, times(on, space.isBit(feature) ? 0 : 1));
    }
    static Value ofAll() { return 0; }
    static Value both(Value a, Value b) { return times(a, b); }

    const FeatureSpace& space;
};

/// The least cost, and how many configurations have it. A feature of the space costs nothing when it has its
/// cheaper value, so that a diagram may skip it. Those without a weight are counted as `Counting` does.
struct Cheapest {
    struct Value {
        BigInteger cost;
        /// If this is 0, so is the cost.
        BigInteger count;

        bool operator==(const Value&) const = default;
        // NOLINTNEXTLINE(readability-identifier-naming): Boost looks for this name.
        friend std::size_t hash_value(const Value& value) {
            return hash_value(value.cost) * 31 + hash_value(value.count);
        }
    };

    static Value zero() { return {0, 0}; }
    static Value one() { return {0, 1}; }
    static Value plus(const Value& a, const Value& b) {
        if (a.count == 0 || b.count == 0) return a.count == 0 ? b : a;
        if (a.cost == b.cost) return {a.cost, a.count + b.count};
        return a.cost < b.cost ? a : b;
    }
    static Value times(const Value& a, const Value& b) {
        return a.count == 0 || b.count == 0 ? zero() : Value{a.cost + b.cost, a.count * b.count};
    }
    [[nodiscard]] Value ofHidden(const Hidden& on, const Hidden& free) const {
        Value value = one();
        for (const int variable : on) value.cost += ofVariable[variable];
        for (const int variable : free) value = times(value, plus(one(), {ofVariable[variable], 1}));
        return value;
    }
    [[nodiscard]] Value either(const Value& off, const Value& on, std::size_t feature) const {
        const BigInteger& weight = ofFeature[feature];
        Value value = weight < 0 ? plus(times(off, {-weight, 1}), on) : plus(off, times(on, {weight, 1}));
        if (weight == 0) value.count >>= 1;
        return value;
    }
    [[nodiscard]] Value ofAll() const { return {0, BigInteger(1) << weightless}; }
    [[nodiscard]] Value both(const Value& a, const Value& b) const {
        Value value = times(a, b);
        value.count >>= weightless;
        return value;
    }

    std::vector<BigInteger> ofFeature;
    /// Only those of hidden features are read.
    std::vector<BigInteger> ofVariable;
    std::size_t weightless = std::ranges::count(ofFeature, BigInteger());
};

}  // namespace fsmv
