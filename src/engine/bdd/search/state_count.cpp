#include "engine/bdd/search/state_count.h"

#include <algorithm>
#include <array>

#include "logic/arithmetic.h"
#include "logic/bdd/manager.h"
#include "tuning.h"

namespace fsmv {
namespace {

using Number = BitVector<Bdd>;

/// The share of all valuations that a set has: `numerator / 2^halvings`. Unlike a count it does not depend on
/// the order of the variables, which may change meanwhile.
struct Density {
    Number numerator;
    std::size_t halvings = 0;

    [[nodiscard]] Number over(std::size_t moreHalvings) const {
        FSMV_ASSERT(moreHalvings >= halvings);
        Number scaled = numerator;
        scaled.bits.insert(scaled.bits.begin(), moreHalvings - halvings, Bdd::constant(false));
        return scaled;
    }

    void shorten() {
        std::vector<Bdd>& bits = numerator.bits;
        while (!bits.empty() && isFalse(bits.back())) bits.pop_back();
        const auto lowestSet = std::ranges::find_if(bits, [](const Bdd& bit) { return !isFalse(bit); });
        const std::size_t spare = std::min<std::size_t>(lowestSet - bits.begin(), halvings);
        bits.erase(bits.begin(), bits.begin() + static_cast<std::ptrdiff_t>(spare));
        halvings = bits.empty() ? 0 : halvings - spare;
    }
};

class Counter {
public:
    explicit Counter(const Layout& layout) : isFeature_(layout.size()) {
        for (const int bit : layout.featureBits()) isFeature_[bit] = true;
    }

    Density densityOf(const Bdd& set) {
        if (set.isConstant()) return {Number::constant(isTrue(set) ? 1 : 0)};
        return memoised(memo_, set.id(), [&] { return std::pair(set, computed(set)); }).second;
    }

private:
    Density computed(const Bdd& set) {
        const int variable = set.topVariable();
        const std::array children{set.child(false), set.child(true)};
        const Density off = densityOf(children[0]);
        const Density on = densityOf(children[1]);
        Density density{{}, std::max(off.halvings, on.halvings)};
        const Number without = off.over(density.halvings);
        const Number with = on.over(density.halvings);
        const std::size_t width = std::max(without.width(), with.width());
        if (isFeature_[variable]) {
            for (std::size_t i = 0; i < width; ++i)
                density.numerator.bits.push_back(
                    ifThenElse(Bdd::literal(variable), with.bit(i), without.bit(i)));
        } else {
            density = {add(without, with, width + 1), density.halvings + 1};
        }
        density.shorten();
        return density;
    }

    std::vector<bool> isFeature_;
    /// It holds each set, so that no other gets its key.
    std::unordered_map<int, std::pair<Bdd, Density>> memo_;
};

/// Leaves one code for each value of a variable, and just one value where the variable is absent.
Bdd withoutTwins(Bdd states, const Layout::Field& field, Encoder& encoder) {
    Number code;
    for (const int bit : field.bits) code.bits.push_back(Bdd::literal(bit));
    if (!field.variable.values.empty())
        states &= less(code, Number::constant(std::ssize(field.variable.values)));
    if (!field.variable.presence) return states;
    return ifThenElse(encoder.condition(field.variable.presence), states,
                      states.exists(Bdd::variableSet(field.bits)) & equal(code, Number::constant(0)));
}

}  // namespace

std::vector<Bdd> stateCountOf(const Bdd& states, const System& system, Encoder& encoder) {
    Number count;
    const auto isCounted = withinWork(tuning::budget::stateCount, [&] {
        Bdd distinct = states;
        std::size_t bits = 0;
        for (const Layout::Field* field : system.fields) {
            if (isAnyOf(field->variable.role, Role::Input, Role::Feature)) continue;
            distinct = withoutTwins(distinct, *field, encoder);
            bits += field->bits.size();
        }
        count = Counter(system.layout).densityOf(distinct).over(bits);
        return distinct;
    });
    return isCounted ? count.resized(count.width() + 1, /*asSigned=*/false).bits : std::vector<Bdd>{};
}

}  // namespace fsmv
