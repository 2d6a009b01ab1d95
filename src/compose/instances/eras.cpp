#include "compose/instances/eras.h"

#include "compose/feature_module.h"
#include "compose/instances/paths.h"

namespace fsmv {

Eras erasOf(Era item, const Instance& instance) {
    Eras eras{item};
    for (const Instance* inner = &instance; inner->parent != nullptr; inner = inner->parent)
        eras.insert(inner->parent->module->items[inner->position].era);
    eras.erase(0);
    return eras;
}

Eras without(Eras eras, const Eras& others) {
    std::erase_if(eras, [&](Era era) { return others.contains(era); });
    return eras;
}

Expr guardFor(const Eras& eras, const std::vector<FeatureBlock>& features, const Item* clause) {
    Exprs reads;
    for (const Era era : eras) {
        const FeatureBlock& feature = features.at(era - 1);
        reads.push_back(featureRead("f" + feature.name, clause == nullptr ? feature.where : clause->where));
    }
    return writtenAnd(reads);
}

}  // namespace fsmv
