// Flat conditions written back into a composed program.
#pragma once

#include "compose/composition.h"
#include "model/model.h"

namespace fsmv {

/// Each condition as `main` would write it. The DEFINEs that they need are added to `main`.
[[nodiscard]] Exprs writtenInMain(const Exprs& conditions, Composition& composition);

/// The same, with a DEFINE for each condition, named after `stem`. Returns the names.
[[nodiscard]] Exprs definedInMain(const Exprs& conditions, const std::string& stem,
                                  const std::string& comment, Composition& composition);

[[nodiscard]] Module& mainOf(Composition& composition);

}  // namespace fsmv
