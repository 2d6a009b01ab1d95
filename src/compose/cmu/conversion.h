// Programs in the language of CMU SMV, brought into that of NuSMV 2.7. The parser has seen to the syntax.
#pragma once

#include "compose/composition.h"
#include "compose/instances/module_table.h"

namespace fsmv {

/// Before composition: gives each instance in an array of modules a declaration of its own, and a feature
/// whose name an earlier file has taken the name of its own file.
void prepareCmu(Program& program);

/// After composition, when each instance has all its text. Adds to the warnings of `composition`.
[[nodiscard]] ModuleTable convertedFromCmu(ModuleTable& modules, Composition& composition);

}  // namespace fsmv
