#include "variants/conditions.h"

#include "logic/bdd/bdd_blaster.h"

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
    return VariantSet(proposition(
        written, [&](Expr name) { return space.with(space.indexOf(name->text, name->where)).diagram(); }));
}

}  // namespace fsmv
