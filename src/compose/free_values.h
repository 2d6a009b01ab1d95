// IMPOSE on a variable that has no assignment: with the feature off, it must behave as before.
#pragma once

#include "compose/declarations.h"

namespace fsmv {

class FreeValues {
public:
    /// `modules` hold the assignments of the base model and of INTRODUCE, and none made here.
    FreeValues(ModuleTable& modules, Declarations& declarations, std::unordered_set<std::string>& takenNames);

    /// The items that give `target` the case `branches` and otherwise leave it as it was.
    [[nodiscard]] std::vector<Item> impose(const Module& module, Expr target, Exprs branches);

private:
    [[nodiscard]] bool assignedByAnotherProcess(const Declaration& variable);
    [[nodiscard]] Item constraintWhileRunning(const Module& module, Expr target, Exprs branches, Expr type);

    ModuleTable& modules_;
    Declarations& declarations_;
    std::unordered_set<std::string>& takenNames_;
    bool hasProcesses_ = false;
};

}  // namespace fsmv
