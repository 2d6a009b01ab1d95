// Flat conditions written back into a composed program.
#pragma once

#include "compose/composition.h"
#include "model/passes/model_printer.h"

namespace fsmv {

/// What `main` would need to have the model in it.
[[nodiscard]] std::vector<Item> itemsForMain(const Model& model, Surroundings surroundings,
                                             const Composition& composition);

/// Each condition as `main` would write it. The DEFINEs that they need are added to `main`.
[[nodiscard]] Exprs writtenInMain(const Exprs& conditions, Composition& composition);

/// The same, with a DEFINE for each condition, named after `stem`. Returns the names.
[[nodiscard]] Exprs definedInMain(const Exprs& conditions, const std::string& stem,
                                  const std::string& comment, Composition& composition);

[[nodiscard]] Module& mainOf(Composition& composition);

}  // namespace fsmv
