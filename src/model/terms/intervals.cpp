#include "model/terms/intervals.h"

#include <algorithm>
#include <cstdlib>

namespace fsmv {
namespace {

Type spanning(std::initializer_list<std::int64_t> values) {
    return integerType(std::min(values), std::max(values));
}

}  // namespace

Type integerType(std::int64_t low, std::int64_t high) {
    if (low < INT32_MIN || high > INT32_MAX) return {Kind::Integer, false, 0, INT32_MIN, INT32_MAX};
    return {Kind::Integer, false, 0, static_cast<std::int32_t>(low), static_cast<std::int32_t>(high)};
}

Type arithmeticType(Op op, Type a, Type b) {
    const std::int64_t low = a.low;
    const std::int64_t high = a.high;
    const std::int64_t magnitude = std::max(std::abs(low), std::abs(high));
    switch (op) {
        case Op::Negate: return integerType(-high, -low);
        case Op::Abs: return integerType(std::max<std::int64_t>({0, low, -high}), magnitude);
        case Op::Add: return integerType(low + b.low, high + b.high);
        case Op::Subtract: return integerType(low - b.high, high - b.low);
        case Op::Multiply: return spanning({low * b.low, low * b.high, high * b.low, high * b.high});
        case Op::Min: return integerType(std::min(a.low, b.low), std::min(a.high, b.high));
        case Op::Max: return integerType(std::max(a.low, b.low), std::max(a.high, b.high));
        case Op::Divide:
            if (b.low > 0 || b.high < 0)
                return spanning({low / b.low, low / b.high, high / b.low, high / b.high});
            return integerType(low >= 0 && b.low >= 0 ? 0 : -magnitude, magnitude);
        default: {
            const auto largest = std::max<std::int64_t>({1, -std::int64_t{b.low}, b.high}) - 1;
            return integerType(std::clamp<std::int64_t>(low, -largest, 0),
                               std::clamp<std::int64_t>(high, 0, largest));
        }
    }
}

Type numericRange(Type type) {
    if (type.kind == Kind::Boolean) return integerType(0, 1);
    if (!type.isWord()) return type;
    const std::int64_t count = std::int64_t{1} << std::min<int>(type.width, 40);
    return type.kind == Kind::Signed ? integerType(-count / 2, count / 2 - 1) : integerType(0, count - 1);
}

}  // namespace fsmv
