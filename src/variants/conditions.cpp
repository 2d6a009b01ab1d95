#include "variants/conditions.h"

#include "logic/bit_blaster.h"

namespace fsmv {
namespace {

class FeatureBlaster : public BitBlaster {
public:
    explicit FeatureBlaster(const FeatureSpace& space) : space_(space) {}

private:
    Value variableValue(Expr feature, bool /*later*/) override {
        return {{{space_.with(feature.featureIndex()).diagram()}}};
    }

    const FeatureSpace& space_;
};

}  // namespace

VariantSet variantsWhere(const FeatureSpace& space, Expr condition) {
    if (condition.has(ReadsState | ReadsInput | HasTemporal))
        throw std::logic_error("a condition on features reads more");
    return VariantSet(FeatureBlaster(space).condition(condition));
}

VariantSet variantsNamedBy(const FeatureSpace& space, Expr written) {
    if (written.is(Op::Name)) return space.with(space.indexOf(written->text, written->where));
    if (written.isConstant()) return written.is(Op::True) ? VariantSet::all() : VariantSet();
    std::vector<bdd> sets;
    for (const Expr operand : written) sets.push_back(variantsNamedBy(space, operand).diagram());
    return VariantSet(connect(written->op, std::move(sets)));
}

}  // namespace fsmv
