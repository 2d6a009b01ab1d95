// From conditions on features and parameters to sets of variants.
#pragma once

#include "logic/bdd/bdd_blaster.h"
#include "variants/variant_set.h"

namespace fsmv {

class FeatureBlaster : public BddBlaster {
public:
    explicit FeatureBlaster(const FeatureSpace& space) : space_(space) {}

private:
    Value variableValue(Expr variable, bool later) override;

    const FeatureSpace& space_;
};

/// The variants that satisfy a flat condition that reads nothing but features and parameters.
[[nodiscard]] VariantSet variantsWhere(const FeatureSpace& space, Expr condition);

/// The flat form of a feature expression as written. Parts of it may be flat already.
[[nodiscard]] Expr conditionNamedBy(const FeatureSpace& space, Expr written);
[[nodiscard]] inline VariantSet variantsNamedBy(const FeatureSpace& space, Expr written) {
    return variantsWhere(space, conditionNamedBy(space, written));
}

/// The flat form of a comparison as written. `valueOf` gives that of each name, number, text and `count` in
/// it. Refuses what could overflow or fail, and a value that the parameter on the other side cannot have.
[[nodiscard]] Expr flatComparison(Expr written, const std::vector<Variable>& parameters,
                                  const std::function<Expr(Expr)>& valueOf);

/// The number or the constant of an enumeration that `text` spells; null if it is neither.
[[nodiscard]] Expr constantSpelt(std::string_view text, const std::vector<Variable>& parameters);

}  // namespace fsmv
