// Comparisons and arithmetic on bit vectors.
#pragma once

#include "logic/bit_vector.h"

namespace fsmv {

/// Enough to hold both numbers, with a sign if either has one.
template <class Bit>
[[nodiscard]] std::size_t commonWidth(const BitVector<Bit>& a, const BitVector<Bit>& b) {
    const auto needed = [&](const BitVector<Bit>& v) {
        return v.width() + (a.isSigned != b.isSigned && !v.isSigned ? 1 : 0);
    };
    return std::max(needed(a), needed(b));
}

template <class Bit>
[[nodiscard]] BitVector<Bit> ripple(const BitVector<Bit>& a, const BitVector<Bit>& b, std::size_t width,
                                    bool subtracting) {
    BitVector<Bit> sum;
    Bit carry = Bit::constant(subtracting);
    for (std::size_t i = 0; i < width; ++i) {
        const Bit differ = subtracting ? iff(a.bit(i), b.bit(i)) : a.bit(i) ^ b.bit(i);
        sum.bits.push_back(differ ^ carry);
        if (i + 1 < width) carry = ifThenElse(differ, carry, a.bit(i));
    }
    return sum;
}

template <class Bit>
[[nodiscard]] BitVector<Bit> select(const Bit& condition, const BitVector<Bit>& then,
                                    const BitVector<Bit>& otherwise) {
    BitVector<Bit> chosen{{}, then.isSigned || otherwise.isSigned};
    for (std::size_t i = 0; i < commonWidth(then, otherwise); ++i)
        chosen.bits.push_back(ifThenElse(condition, then.bit(i), otherwise.bit(i)));
    return chosen;
}

template <class Bit>
[[nodiscard]] Bit equal(const BitVector<Bit>& a, const BitVector<Bit>& b) {
    Bit all = Bit::constant(true);
    for (std::size_t i = 0; i < commonWidth(a, b); ++i) all &= iff(a.bit(i), b.bit(i));
    return all;
}

template <class Bit>
[[nodiscard]] Bit less(const BitVector<Bit>& a, const BitVector<Bit>& b) {
    const std::size_t width = commonWidth(a, b);
    Bit result = Bit::constant(false);
    for (std::size_t i = 0; i < width; ++i) {
        const bool isSign = i + 1 == width && (a.isSigned || b.isSigned);
        result = ifThenElse(a.bit(i) ^ b.bit(i), isSign ? a.bit(i) : b.bit(i), result);
    }
    return result;
}

// This and the next two give the lowest `width` bits of the result, which is exact if it fits.
template <class Bit>
[[nodiscard]] BitVector<Bit> add(const BitVector<Bit>& a, const BitVector<Bit>& b, std::size_t width) {
    return ripple(a, b, width, /*subtracting=*/false);
}

template <class Bit>
[[nodiscard]] BitVector<Bit> subtract(const BitVector<Bit>& a, const BitVector<Bit>& b, std::size_t width) {
    return ripple(a, b, width, /*subtracting=*/true);
}

template <class Bit>
[[nodiscard]] BitVector<Bit> multiply(const BitVector<Bit>& a, const BitVector<Bit>& b, std::size_t width) {
    BitVector<Bit> product = BitVector<Bit>().resized(width, /*asSigned=*/false);
    for (std::size_t i = 0; i < width; ++i) {
        if (isFalse(b.bit(i))) continue;
        BitVector<Bit> term{std::vector<Bit>(i, Bit::constant(false))};
        for (std::size_t j = 0; i + j < width; ++j) term.bits.push_back(a.bit(j) & b.bit(i));
        product = add(product, term, width);
    }
    return product;
}

template <class Bit>
[[nodiscard]] BitVector<Bit> negatedIf(const Bit& condition, const BitVector<Bit>& a) {
    if (isFalse(condition)) return a;
    const std::size_t width = a.width() + 1;
    return select(condition, subtract({}, a, width).resized(width, /*asSigned=*/true), a);
}

template <class Bit>
[[nodiscard]] BitVector<Bit> magnitude(const BitVector<Bit>& a) {
    return negatedIf(a.sign(), a).resized(a.width(), /*asSigned=*/false);
}

template <class Bit>
struct Division {
    BitVector<Bit> quotient;
    BitVector<Bit> remainder;
};

/// The quotient rounds towards zero, and the remainder has the sign of `a`.
template <class Bit>
[[nodiscard]] Division<Bit> divide(const BitVector<Bit>& a, const BitVector<Bit>& b) {
    const BitVector<Bit> divisor = magnitude(b);
    BitVector<Bit> quotient = magnitude(a);
    BitVector<Bit> remainder;
    for (std::size_t i = quotient.width(); i-- > 0;) {
        remainder.bits.insert(remainder.bits.begin(), quotient.bits[i]);
        quotient.bits[i] = !less(remainder, divisor);
        const std::size_t width = std::min(remainder.width(), divisor.width());
        if (!isFalse(quotient.bits[i]))
            remainder = select(quotient.bits[i], subtract(remainder, divisor, width), remainder);
        remainder.bits.resize(width);
    }
    return {negatedIf(a.sign() ^ b.sign(), quotient), negatedIf(a.sign(), remainder)};
}

/// Keeps the width of `a`. A signed number keeps its sign when it moves right.
template <class Bit>
[[nodiscard]] BitVector<Bit> shift(const BitVector<Bit>& a, const BitVector<Bit>& places, bool left) {
    BitVector<Bit> result = a;
    // An amount beyond the width is an error, so the higher bits of `places` need no stage.
    for (std::size_t stage = 0, step = 1; stage < places.width() && step <= a.width(); ++stage, step *= 2) {
        BitVector<Bit> moved{{}, a.isSigned};
        for (std::size_t i = 0; i < a.width(); ++i) {
            moved.bits.push_back(left && i < step ? Bit::constant(false)
                                                  : result.bit(left ? i - step : i + step));
        }
        result = select(places.bit(stage), moved, result);
    }
    return result;
}

}  // namespace fsmv
