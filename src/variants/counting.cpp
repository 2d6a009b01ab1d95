#include "variants/counting.h"

namespace fsmv {
namespace {

BigInteger countBelow(const Bdd& node, std::unordered_map<int, BigInteger>& memo) {
    return memoised(memo, node.id(), [&] {
        return (countBelow(node.child(false), memo) + countBelow(node.child(true), memo)) / 2;
    });
}

}  // namespace

BigInteger countOf(const FeatureSpace& space, const VariantSet& set) {
    std::unordered_map<int, BigInteger> memo{{Bdd::constant(false).id(), 0},
                                             {Bdd::constant(true).id(), pow(BigInteger(2), space.size())}};
    return countBelow(set.diagram(), memo);
}

double shareOf(const BigInteger& part, const BigInteger& whole) {
    constexpr std::int64_t scale = std::int64_t{1} << 52;
    return whole == 0 ? 0 : (part * scale / whole).convert_to<double>() / scale;
}

}  // namespace fsmv
