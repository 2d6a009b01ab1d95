// The parts into which refinement divides the variants, and the finer ones that each gives way to.
#pragma once

#include <list>

#include "verify/strategies/follow_up.h"

namespace fsmv {

/// Some variants, for one specification.
struct Part {
    std::shared_ptr<const PlanNode> node;
    std::size_t spec;
    FeatureIndices kept{};
    bool wasAbstracted = false;
    /// Other parts have taken its variants over.
    bool wasDivided = false;
    bool wasSplitEarly = false;
    /// Its last sample violates, and has not led to enough others that do.
    bool hasLoneViolator = false;
    /// Its must model has answered, and not proved all of it.
    bool lacksMustSteps = false;
    std::size_t samples = 0;
    std::optional<std::size_t> spuriousFeature{};
    std::list<FollowUp> followUps{};

    [[nodiscard]] const VariantSet& variants() const { return node->variants; }
};

/// What a new part is made from.
struct FinerPart {
    VariantSet variants;
    /// How it came about, for the plan.
    std::string origin;
    FeatureIndices kept{};
};

/// The variants around `holding` short of any known violation, and the rest. Features with a fixed value
/// become constants, and the may model cannot switch between them.
[[nodiscard]] std::vector<FinerPart> carved(const Part& part, const Variant& holding, const Ledger& ledger);

/// The same variants with more features concrete, if that is more promising than a split. `open` are those
/// that are still to be decided.
[[nodiscard]] std::optional<FinerPart> withMoreKept(const Part& part, const VariantSet& open,
                                                    const Ledger& ledger);

/// Without one feature and with it.
[[nodiscard]] std::vector<FinerPart> halvesOf(const Part& part, const VariantSet& open, const Ledger& ledger);

}  // namespace fsmv
