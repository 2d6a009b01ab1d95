#pragma once

#include "engine/bdd/encoding/system.h"

namespace fsmv {

/// Conditions on steps that together cover all steps that change the state. They go by the values of a small
/// variable that most of the relation reads, such as a scheduler, or else by which variables change.
[[nodiscard]] std::vector<Bdd> stepClassesOf(const System& system);

}  // namespace fsmv
