// What an inspection found out about a model.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

struct Finding {
    enum class Sort : std::uint8_t {
        NeverReached,
        /// Its variants are those that do not reach it.
        PartlyReached,
        Disagreement,
        IdlePremise,
        Dead,
        FalseOptional,
        HiddenDeadlock,
        ConstantComparison,
        ReadOfAbsentFeature,
    };

    Sort sort;
    Location where;
    std::string text;
    VariantSet variants;
    /// The parts of `text`, by name, for programs.
    std::vector<std::pair<std::string, std::string>> details{};
    /// Of the clause that loses a disagreement.
    Location otherPlace = Location::Nowhere;
};

struct Inspection {
    /// In the order of the text, within each sort.
    std::vector<Finding> findings{};
    /// For each bit of the number of reachable states, from the lowest, the variants in which it is set.
    /// Empty if they were not counted.
    std::vector<VariantSet> stateCount{};
    bool hasTransitionSystem = false;
    /// Why findings may be missing; empty if none is.
    std::string shortfall{};
};

}  // namespace fsmv
