#include "variants/conditions.h"

#include "logic/bdd/bdd_blaster.h"
#include "model/terms/typing.h"

namespace fsmv {
namespace {

class FeatureBlaster : public BddBlaster {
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
    return variantsWhere(space, conditionNamedBy(space, written));
}

Expr conditionNamedBy(const FeatureSpace& space, Expr written) {
    if (written.is(Op::Name)) return space.features()[space.indexOf(written->text, written->where)].variable;
    if (written.size() == 0) return truth(written.is(Op::True));
    Exprs operands;
    for (const Expr operand : written) operands.push_back(conditionNamedBy(space, operand));
    return typed(written->op, operands, written->where);
}

}  // namespace fsmv
