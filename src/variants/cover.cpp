#include "variants/cover.h"

#include "tuning.h"

namespace fsmv {
namespace {

class CoverSearch {
public:
    explicit CoverSearch(const FeatureSpace& space) : space_(space) {}

    /// Adds the cubes that extend the current one, and gives the set that they cover.
    VariantSet cover(const VariantSet& lower, const VariantSet& upper) {
        throwIfCancelled();
        if (lower.empty() || gaveUp()) return {};
        if (upper == VariantSet::all()) {
            cubes_.push_back(current_);
            return upper;
        }
        const std::size_t feature =
            space_.topFeature(lower.diagram().topLevel() < upper.diagram().topLevel() ? lower : upper);
        const auto given = [&](const VariantSet& set, bool on) {
            return VariantSet(set.diagram().given(space_.with(feature, on).diagram()));
        };
        VariantSet covered;
        VariantSet rest;
        for (const bool on : {true, false}) {
            current_.emplace_back(feature, on);
            const VariantSet part = cover(given(lower, on) - given(upper, !on), given(upper, on));
            current_.pop_back();
            if (gaveUp()) return {};
            covered |= part & space_.with(feature, on);
            rest |= given(lower, on) - part;
        }
        return covered | cover(rest, given(upper, true) & given(upper, false));
    }

    [[nodiscard]] bool gaveUp() const { return cubes_.size() > tuning::description::mostCubes; }
    [[nodiscard]] const std::vector<Cube>& cubes() const { return cubes_; }

private:
    const FeatureSpace& space_;
    Cube current_;
    std::vector<Cube> cubes_;
};

}  // namespace

std::optional<std::vector<Cube>> primeCover(const FeatureSpace& space, const VariantSet& lower,
                                            const VariantSet& upper) {
    CoverSearch search(space);
    search.cover(lower, upper);
    return search.gaveUp() ? std::nullopt : std::optional(search.cubes());
}

}  // namespace fsmv
