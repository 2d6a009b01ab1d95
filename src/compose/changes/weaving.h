// The features' clauses, applied to each instance of the modules that they name.
#pragma once

#include "compose/composition.h"
#include "compose/instances/module_table.h"

namespace fsmv {

/// One IMPOSE, TREAT or EXTEND, with the modules that it changes: its own, and those that include that with
/// ISA.
struct Change {
    Item clause;
    std::vector<Module*> modules;
};

/// `modules` have all that the features introduce. Adds to the warnings of `composition`.
[[nodiscard]] std::vector<Module> weave(ModuleTable& modules, const std::vector<FeatureBlock>& features,
                                        const std::vector<Change>& changes, Composition& composition);

}  // namespace fsmv
