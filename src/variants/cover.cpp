#include "variants/cover.h"

#include <algorithm>
#include <array>
#include <climits>
#include <deque>
#include <map>

#include "tuning.h"

namespace fsmv {
namespace {

/// Covers share their parts, so the cubes can be counted before any is listed.
struct Cover {
    Bdd covered;
    std::size_t cubeCount = 0;
    std::size_t feature = 0;
    /// The cubes with `feature` on, with it off, and without it. All are null if no cube has a literal.
    std::array<const Cover*, 3> parts{};

    void list(Cube& start, std::vector<Cube>& cubes) const {
        if (parts.front() == nullptr) {
            cubes.resize(cubes.size() + cubeCount, start);
            return;
        }
        for (const bool on : {true, false}) {
            start.emplace_back(feature, on);
            parts[on ? 0 : 1]->list(start, cubes);
            start.pop_back();
        }
        parts.back()->list(start, cubes);
    }
};

/// What a cover must contain, and what it may.
using Bounds = std::array<Bdd, 2>;

const Bdd& topOf(const Bdd& lower, const Bdd& upper) {
    return lower.topLevel() < upper.topLevel() ? lower : upper;
}

/// A cofactor whose lower bound has at most this many nodes, and not far fewer if that can be helped.
Bounds cofactorWithin(Bounds bounds, int mostNodes) {
    for (int size = INT_MAX; size > mostNodes && !bounds[0].isConstant();) {
        const int variable = topOf(bounds[0], bounds[1]).topVariable();
        const std::array lowers = bounds[0].cofactors(variable);
        std::size_t branch = lowers[0].isConstant() ? 1 : 0;
        if (branch == 0 && !lowers[1].isConstant()) {
            const std::array sizes{lowers[0].nodeCount(), lowers[1].nodeCount()};
            const bool goesToSmaller = std::ranges::min(sizes) > mostNodes / 2;
            branch = (sizes[1] < sizes[0]) == goesToSmaller ? 1 : 0;
            size = sizes.at(branch);
        }
        bounds = {lowers.at(branch), bounds[1].cofactors(variable).at(branch)};
    }
    return bounds;
}

class CoverSearch {
public:
    explicit CoverSearch(const FeatureSpace& space) : space_(space) {}

    /// Null if it takes more than `mostCubes`.
    const Cover* cover(const Bdd& lower, const Bdd& upper, std::size_t mostCubes) {
        const Cover* found = isFalse(lower) ? &none_ : isTrue(upper) ? &all_ : nullptr;
        if (found == nullptr) {
            found = memoised(known_, {lower.id(), upper.id()}, [&] {
                        return Known{lower, upper, split(lower, upper, mostCubes)};
                    }).cover;
        }
        return found != nullptr && found->cubeCount <= mostCubes ? found : nullptr;
    }

    /// A cover of the whole has one of each cofactor in it, and that of a small one is found much sooner.
    bool hasHardCofactor(const Bounds& bounds, std::size_t mostCubes) {
        const int size = bounds[0].nodeCount();
        if (size <= tuning::description::smallestCofactorTried) return false;
        const Bounds part = cofactorWithin(bounds, size / 4);
        return hasHardCofactor(part, mostCubes) || cover(part[0], part[1], mostCubes) == nullptr;
    }

private:
    struct Known {
        /// These two keep the key's nodes alive.
        Bdd lower;
        Bdd upper;
        const Cover* cover;
    };

    const Cover* split(const Bdd& lower, const Bdd& upper, std::size_t mostCubes) {
        const Bdd& top = topOf(lower, upper);
        const int variable = top.topVariable();
        Cover whole{.covered = {}, .feature = space_.topFeature(VariantSet(top))};
        const auto addPart = [&](std::size_t part, const Bdd& partLower, const Bdd& partUpper) {
            whole.parts.at(part) = cover(partLower, partUpper, mostCubes - whole.cubeCount);
            if (whole.parts.at(part) != nullptr) whole.cubeCount += whole.parts.at(part)->cubeCount;
            return whole.parts.at(part) != nullptr;
        };
        const auto [lowerOff, lowerOn] = lower.cofactors(variable);
        const auto [upperOff, upperOn] = upper.cofactors(variable);
        if (!addPart(0, lowerOn - upperOff, upperOn) || !addPart(1, lowerOff - upperOn, upperOff))
            return nullptr;
        const Bdd& on = whole.parts[0]->covered;
        const Bdd& off = whole.parts[1]->covered;
        if (!addPart(2, (lowerOn - on) | (lowerOff - off), upperOn & upperOff)) return nullptr;
        whole.covered = ifThenElse(Bdd::literal(variable), on, off) | whole.parts[2]->covered;
        return &covers_.emplace_back(std::move(whole));
    }

    const FeatureSpace& space_;
    const Cover none_{};
    const Cover all_{Bdd::constant(true), 1};
    std::deque<Cover> covers_;
    std::map<std::pair<int, int>, Known> known_;
};

}  // namespace

std::optional<std::vector<Cube>> primeCover(const FeatureSpace& space, const VariantSet& lower,
                                            const VariantSet& upper, std::size_t mostCubes) {
    CoverSearch search(space);
    if (search.hasHardCofactor({lower.diagram(), upper.diagram()}, mostCubes)) return std::nullopt;
    const Cover* cover = search.cover(lower.diagram(), upper.diagram(), mostCubes);
    if (cover == nullptr) return std::nullopt;
    Cube start;
    std::vector<Cube> cubes;
    cover->list(start, cubes);
    return cubes;
}

}  // namespace fsmv
