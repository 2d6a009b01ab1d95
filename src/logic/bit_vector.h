// Numbers whose bits are BDDs.
#pragma once

#include <cstdint>

#include "logic/algebra.h"
#include "logic/bdd/bdd.h"

namespace fsmv {

struct BitVector {
    std::vector<Bdd> bits;  ///< lowest first
    bool isSigned = false;

    [[nodiscard]] static BitVector constant(std::int64_t value);

    [[nodiscard]] std::size_t width() const { return bits.size(); }
    [[nodiscard]] Bdd sign() const { return isSigned ? bits.back() : Bdd::constant(false); }
    /// Past the width, the bits of the same number.
    [[nodiscard]] Bdd bit(std::size_t index) const { return index < width() ? bits[index] : sign(); }
    /// The lowest `newWidth` bits.
    [[nodiscard]] BitVector resized(std::size_t newWidth, bool asSigned) const;
};

/// The bits that hold every number from `low` to `high`, in two's complement if `low` is negative.
[[nodiscard]] std::size_t widthFor(std::int64_t low, std::int64_t high);

[[nodiscard]] BitVector select(const Bdd& condition, const BitVector& then, const BitVector& otherwise);
[[nodiscard]] Bdd equal(const BitVector& a, const BitVector& b);
[[nodiscard]] Bdd less(const BitVector& a, const BitVector& b);

// These give the lowest `width` bits of the result, which is exact if it fits.
[[nodiscard]] BitVector add(const BitVector& a, const BitVector& b, std::size_t width);
[[nodiscard]] BitVector subtract(const BitVector& a, const BitVector& b, std::size_t width);
[[nodiscard]] BitVector multiply(const BitVector& a, const BitVector& b, std::size_t width);

[[nodiscard]] BitVector magnitude(const BitVector& a);

/// The quotient rounds towards zero, and the remainder has the sign of `a`.
struct Division {
    BitVector quotient;
    BitVector remainder;
};
[[nodiscard]] Division divide(const BitVector& a, const BitVector& b);

/// Keeps the width of `a`. A signed number keeps its sign when it moves right.
[[nodiscard]] BitVector shift(const BitVector& a, const BitVector& places, bool left);

}  // namespace fsmv
