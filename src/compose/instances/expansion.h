#pragma once

#include "compose/instances/module_table.h"

namespace fsmv {

/// Expands ISA in the modules that `main` uses. Refuses a module that contains itself, and a model that
/// would be too large, before any instance is made.
void checkExpansion(ModuleTable& modules);

}  // namespace fsmv
