// Numbers whose bits are Boolean functions.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "logic/algebra.h"

namespace fsmv {

/// The bits that hold every number from `low` to `high`, in two's complement if `low` is negative.
[[nodiscard]] inline std::size_t widthFor(std::int64_t low, std::int64_t high) {
    const auto bits = [](std::int64_t value) {
        return static_cast<std::size_t>(
            std::bit_width(static_cast<std::uint64_t>(value < 0 ? ~value : value)));
    };
    return std::max(bits(low), bits(high)) + (low < 0 ? 1 : 0);
}

[[nodiscard]] inline std::size_t widthOf(Type type) {
    return type.isWord() ? type.width : widthFor(type.low, type.high);
}

/// By default it is 0.
template <BooleanAlgebra Bit>
struct BitVector {
    std::vector<Bit> bits{};  ///< lowest first
    bool isSigned = false;

    [[nodiscard]] static BitVector constant(std::int64_t value) {
        BitVector vector{{}, value < 0};
        for (std::size_t i = 0; i < widthFor(value, value); ++i)
            vector.bits.push_back(Bit::constant((value >> i & 1) != 0));
        return vector;
    }

    [[nodiscard]] std::size_t width() const { return bits.size(); }
    [[nodiscard]] Bit sign() const { return isSigned ? bits.back() : Bit::constant(false); }
    /// Past the width, the bits of the same number.
    [[nodiscard]] Bit bit(std::size_t index) const { return index < width() ? bits[index] : sign(); }

    /// The lowest `newWidth` bits.
    [[nodiscard]] BitVector resized(std::size_t newWidth, bool asSigned) const {
        BitVector vector{{}, asSigned};
        for (std::size_t i = 0; i < newWidth; ++i) vector.bits.push_back(bit(i));
        return vector;
    }

    /// The bits that a value of `type` has.
    [[nodiscard]] BitVector as(Type type) const {
        return resized(widthOf(type), type.isWord() ? type.kind == Kind::Signed : type.low < 0);
    }
};

}  // namespace fsmv
