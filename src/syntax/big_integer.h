// Integers of any size, for words and for counts of variants.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include <string>
#include <string_view>

namespace fsmv {

using BigInteger =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// The number that `bits` spell, highest first.
[[nodiscard]] inline BigInteger fromBits(std::string_view bits, bool twosComplement) {
    BigInteger number = twosComplement && bits.front() == '1' ? -1 : 0;
    for (const char bit : bits) number = number * 2 + (bit - '0');
    return number;
}

/// The lowest `width` bits of `number` in two's complement, highest first.
[[nodiscard]] inline std::string toBits(BigInteger number, unsigned width) {
    const BigInteger modulus = pow(BigInteger(2), width);
    number = (number % modulus + modulus) % modulus;
    std::string bits(width, '0');
    for (unsigned bit = 0; bit < width; ++bit) {
        if (bit_test(number, bit)) bits[width - 1 - bit] = '1';
    }
    return bits;
}

}  // namespace fsmv
