#include "logic/bit_vector.h"

#include <algorithm>
#include <bit>

namespace fsmv {
namespace {

/// Enough to hold both numbers, with a sign if either has one.
std::size_t commonWidth(const BitVector& a, const BitVector& b) {
    const auto needed = [&](const BitVector& v) {
        return v.width() + (a.isSigned != b.isSigned && !v.isSigned ? 1 : 0);
    };
    return std::max(needed(a), needed(b));
}

BitVector ripple(const BitVector& a, const BitVector& b, std::size_t width, bool subtracting) {
    BitVector sum;
    Bdd carry = Bdd::constant(subtracting);
    for (std::size_t i = 0; i < width; ++i) {
        const Bdd differ = subtracting ? iff(a.bit(i), b.bit(i)) : a.bit(i) ^ b.bit(i);
        sum.bits.push_back(differ ^ carry);
        if (i + 1 < width) carry = ifThenElse(differ, carry, a.bit(i));
    }
    return sum;
}

BitVector negatedIf(const Bdd& condition, const BitVector& a) {
    if (isFalse(condition)) return a;
    const std::size_t width = a.width() + 1;
    return select(condition, subtract({}, a, width).resized(width, true), a);
}

}  // namespace

std::size_t widthFor(std::int64_t low, std::int64_t high) {
    const auto bits = [](std::int64_t value) {
        return static_cast<std::size_t>(
            std::bit_width(static_cast<std::uint64_t>(value < 0 ? ~value : value)));
    };
    return std::max(bits(low), bits(high)) + (low < 0 ? 1 : 0);
}

BitVector BitVector::constant(std::int64_t value) {
    BitVector vector{{}, value < 0};
    for (std::size_t i = 0; i < widthFor(value, value); ++i)
        vector.bits.push_back(Bdd::constant((value >> i & 1) != 0));
    return vector;
}

BitVector BitVector::resized(std::size_t newWidth, bool asSigned) const {
    BitVector vector{{}, asSigned};
    for (std::size_t i = 0; i < newWidth; ++i) vector.bits.push_back(bit(i));
    return vector;
}

BitVector select(const Bdd& condition, const BitVector& then, const BitVector& otherwise) {
    BitVector chosen{{}, then.isSigned || otherwise.isSigned};
    for (std::size_t i = 0; i < commonWidth(then, otherwise); ++i)
        chosen.bits.push_back(ifThenElse(condition, then.bit(i), otherwise.bit(i)));
    return chosen;
}

Bdd equal(const BitVector& a, const BitVector& b) {
    Bdd all = Bdd::constant(true);
    for (std::size_t i = 0; i < commonWidth(a, b); ++i) all &= iff(a.bit(i), b.bit(i));
    return all;
}

Bdd less(const BitVector& a, const BitVector& b) {
    const std::size_t width = commonWidth(a, b);
    Bdd result = Bdd::constant(false);
    for (std::size_t i = 0; i < width; ++i) {
        const bool isSign = i + 1 == width && (a.isSigned || b.isSigned);
        result = ifThenElse(a.bit(i) ^ b.bit(i), isSign ? a.bit(i) : b.bit(i), result);
    }
    return result;
}

BitVector add(const BitVector& a, const BitVector& b, std::size_t width) {
    return ripple(a, b, width, false);
}

BitVector subtract(const BitVector& a, const BitVector& b, std::size_t width) {
    return ripple(a, b, width, true);
}

BitVector multiply(const BitVector& a, const BitVector& b, std::size_t width) {
    BitVector product = BitVector().resized(width, false);
    for (std::size_t i = 0; i < width; ++i) {
        if (isFalse(b.bit(i))) continue;
        BitVector term{std::vector<Bdd>(i, Bdd::constant(false))};
        for (std::size_t j = 0; i + j < width; ++j) term.bits.push_back(a.bit(j) & b.bit(i));
        product = add(product, term, width);
    }
    return product;
}

BitVector magnitude(const BitVector& a) {
    return negatedIf(a.sign(), a).resized(a.width(), false);
}

Division divide(const BitVector& a, const BitVector& b) {
    const BitVector divisor = magnitude(b);
    BitVector quotient = magnitude(a);
    BitVector remainder;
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

BitVector shift(const BitVector& a, const BitVector& places, bool left) {
    BitVector result = a;
    // An amount beyond the width is an error, so the higher bits of `places` need no stage.
    for (std::size_t stage = 0, step = 1; stage < places.width() && step <= a.width(); ++stage, step *= 2) {
        BitVector moved{{}, a.isSigned};
        for (std::size_t i = 0; i < a.width(); ++i) {
            moved.bits.push_back(left && i < step ? Bdd::constant(false)
                                                  : result.bit(left ? i - step : i + step));
        }
        result = select(places.bit(stage), moved, result);
    }
    return result;
}

}  // namespace fsmv
