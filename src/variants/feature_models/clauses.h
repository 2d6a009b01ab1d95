// A feature model as clauses, with the places where it meets the sets of variants.
#pragma once

#include "logic/counting/compiler.h"
#include "variants/feature_models/feature_model.h"
#include "variants/variant_set.h"

namespace fsmv {

/// The feature at position `p` is the variable `p + 1`. Any further variables follow from those.
struct FeatureClauses {
    /// A variable whose value each variant decides.
    struct Port {
        int variable;
        VariantSet whereTrue;
        /// In the space, if it is one.
        std::optional<std::size_t> feature;
    };

    Cnf cnf;
    /// By variable.
    std::vector<VariableUse> uses;
    int positions = 0;
    std::vector<Port> ports{};

    /// Whether it is a feature that the sets of variants lack.
    [[nodiscard]] bool isHidden(int variable) const {
        return variable <= positions && uses[variable] == VariableUse::Counted;
    }
};

[[nodiscard]] inline int variableAt(std::size_t position) {
    return static_cast<int>(position) + 1;
}

/// `uses` is by position.
[[nodiscard]] FeatureClauses clausesOf(const std::vector<Rule>& rules, const std::vector<VariableUse>& uses);

}  // namespace fsmv
