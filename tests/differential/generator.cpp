#include "generator.h"

#include "draft.h"
#include "variant.h"
#include "well_formed.h"

namespace differential {
namespace {

bool hasValidVariant(const Family& family) {
    const Hierarchy hierarchy(family);
    for (Features on = 0; on < only(family.featureCount()); ++on) {
        if (isValid(flatten(hierarchy, on))) return true;
    }
    return false;
}

}  // namespace

Family randomFamily(unsigned seed) {
    for (std::mt19937 seeds(seed);;) {
        Draft draft(seeds());
        addStructure(draft);
        addBehaviour(draft);
        addScheduling(draft);
        addChanges(draft);
        addExtensions(draft);
        addFault(draft);
        if (isWellFormed(draft.family) && hasValidVariant(draft.family)) return draft.family;
    }
}

}  // namespace differential
