// Exact numbers, for costs and their quotients.
#pragma once

#include <boost/rational.hpp>

#include <optional>
#include <string>

#include "syntax/big_integer.h"

namespace fsmv {

using Rational = boost::rational<BigInteger>;

/// Of `12`, `-0.5` or `1.5e3`. Absent for any other text, and for an exponent of more than three digits.
[[nodiscard]] std::optional<Rational> decimalSpelt(std::string_view text);
/// The shortest decimal, or a fraction such as `1/3` if none is exact.
[[nodiscard]] std::string toDecimal(const Rational& number);
[[nodiscard]] BigInteger floorOf(const Rational& number);

}  // namespace fsmv
