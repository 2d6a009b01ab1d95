#pragma once

#include "engine/bdd/encoding/system.h"

namespace fsmv {

/// Conditions on steps that together cover all steps that change the state.
struct StepClasses {
    std::vector<Bdd> conditions;
    /// They go by the values of a small variable that most of the relation reads, such as a scheduler.
    /// Otherwise they go by which variables change.
    bool goByValue;
};

[[nodiscard]] StepClasses stepClassesOf(const System& system);

}  // namespace fsmv
