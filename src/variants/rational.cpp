#include "variants/rational.h"

#include <algorithm>

namespace fsmv {
namespace {

bool takeMinusSign(std::string_view& text) {
    const bool isNegative = text.starts_with('-');
    if (isNegative || text.starts_with('+')) text.remove_prefix(1);
    return isNegative;
}

std::optional<BigInteger> digitsSpelt(std::string_view digits, std::size_t most) {
    if (digits.empty() || digits.size() > most ||
        digits.find_first_not_of("0123456789") != std::string_view::npos)
        return std::nullopt;
    BigInteger number;
    for (const char digit : digits) number = number * 10 + (digit - '0');
    return number;
}

}  // namespace

std::optional<Rational> decimalSpelt(std::string_view text) {
    constexpr std::size_t mostDigits = 1000;
    const bool isNegative = takeMinusSign(text);
    const std::size_t mark = text.find_first_of("eE");
    std::string_view exponentText = mark == std::string_view::npos ? "0" : text.substr(mark + 1);
    const bool scalesDown = takeMinusSign(exponentText);
    std::string mantissa(text.substr(0, mark));
    const std::size_t point = std::min(mantissa.find('.'), mantissa.size());
    mantissa.erase(point, 1);
    const auto digits = digitsSpelt(mantissa, mostDigits);
    const auto exponent = digitsSpelt(exponentText, 3);
    if (!digits || !exponent) return std::nullopt;
    const int power =
        exponent->convert_to<int>() * (scalesDown ? -1 : 1) - static_cast<int>(mantissa.size() - point);
    const Rational scale(pow(BigInteger(10), std::abs(power)));
    const Rational number(isNegative ? -*digits : *digits);
    return power < 0 ? number / scale : number * scale;
}

std::string toDecimal(const Rational& number) {
    // A denominator of only twos and fives divides the power of ten with as many digits as it has bits.
    const unsigned places = msb(number.denominator()) + 1;
    const Rational scaled = abs(number) * Rational(pow(BigInteger(10), places));
    if (scaled.denominator() != 1) return number.numerator().str() + '/' + number.denominator().str();
    std::string digits = std::string(places, '0') + scaled.numerator().str();
    digits.insert(digits.size() - places, ".");
    digits.erase(0, std::min(digits.find_first_not_of('0'), digits.find('.') - 1));
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.ends_with('.')) digits.pop_back();
    return (number.numerator() < 0 ? "-" : "") + digits;
}

BigInteger floorOf(const Rational& number) {
    const BigInteger quotient = number.numerator() / number.denominator();
    return number.numerator() < 0 && number.denominator() != 1 ? quotient - 1 : quotient;
}

}  // namespace fsmv
