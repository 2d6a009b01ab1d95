// Flat models as NuSMV text.
#pragma once

#include "model/model.h"
#include "syntax/module_printer.h"

namespace fsmv {

/// What a model is printed among.
struct Surroundings {
    /// New names avoid these.
    std::unordered_set<std::string> taken{};
    /// If the model joins a program: the definitions that this has already.
    std::optional<ExprSet> defined{};
    /// Comments for definitions.
    ExprMap<std::string> notes{};
};

/// The model as one `main`, with a DEFINE for each named or repeated term.
[[nodiscard]] Module toModule(const Model& model, Surroundings surroundings = {});

[[nodiscard]] inline std::string printModel(const Model& model, Dialect dialect) {
    return printModules({toModule(model)}, dialect);
}

/// Unless it is told otherwise, NuSMV makes a constant of such a variable, and refuses to assign to it.
[[nodiscard]] bool hasSingleValue(const Variable& variable);
[[nodiscard]] bool assignsSingleValue(const Model& model);

/// Definitions cannot share temporal subformulas, so nested rewriting can outgrow any file.
[[nodiscard]] bool isPrintable(Expr formula);

/// The names of the variables, definitions and constants in a model.
[[nodiscard]] std::unordered_set<std::string> namesIn(const Model& model);

}  // namespace fsmv
