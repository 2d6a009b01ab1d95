// An earlier report, whose violations are known and need not fail a run again.
#pragma once

#include "variants/diagram.h"
#include "verify/results.h"

namespace fsmv {

class Baseline {
public:
    /// Refuses anything but a JSON report with sound verdicts.
    explicit Baseline(const Source& report);

    /// Those that its sets of variants mention.
    [[nodiscard]] std::vector<std::string> names() const;

    /// For each specification of `line`, the variants that violated it then. Adds to `warnings` where that is
    /// in doubt.
    [[nodiscard]] std::vector<VariantSet> violatorsIn(const ProductLine& line,
                                                      std::vector<Warning>& warnings) const;

private:
    struct Violation {
        std::string name;
        std::string formula;
        /// The variants as a diagram, with its tests as written. Empty if the report does not have them.
        Exprs tests{};
        std::vector<DiagramNode> nodes{};
    };

    [[nodiscard]] const Violation* violationOf(const Spec& spec) const;
    [[nodiscard]] VariantSet violatorsOf(const Violation& violation, const FeatureSpace& space) const;
    [[nodiscard]] Expr withoutLostFeatures(Expr when, const FeatureSpace& space) const;

    std::string file_;
    std::unordered_set<std::string> features_;
    std::vector<Violation> violations_;
};

}  // namespace fsmv
