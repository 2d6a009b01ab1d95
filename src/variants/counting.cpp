#include "variants/counting.h"

#include <cfloat>
#include <cmath>

namespace fsmv {
namespace {

template <class Number>
Number countBelow(const Bdd& node, std::unordered_map<int, Number>& memo) {
    return memoised(memo, node.id(), [&] {
        return (countBelow(node.child(false), memo) + countBelow(node.child(true), memo)) / 2;
    });
}

template <class Number>
Number countAmong(const Number& all, const VariantSet& set) {
    std::unordered_map<int, Number> memo{{Bdd::constant(false).id(), 0}, {Bdd::constant(true).id(), all}};
    return countBelow(set.diagram(), memo);
}

}  // namespace

BigInteger countOf(const FeatureSpace& space, const VariantSet& set) {
    return countAmong(BigInteger(1) << space.size(), set);
}

long double roughCountOf(const FeatureSpace& space, const VariantSet& set) {
    return countAmong(std::ldexp(1.0L, std::min<int>(space.size(), LDBL_MAX_EXP - 2)), set);
}

double shareOf(const BigInteger& part, const BigInteger& whole) {
    constexpr std::int64_t scale = std::int64_t{1} << 52;
    return whole == 0 ? 0 : (part * scale / whole).convert_to<double>() / scale;
}

}  // namespace fsmv
