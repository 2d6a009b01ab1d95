// `MODULE features`, and how its instance reaches the modules that read it.
#pragma once

#include <map>

#include "compose/composition.h"
#include "compose/instances/module_table.h"

namespace fsmv {

/// Fills in the features of a model that is composed already.
void recogniseFeatures(ModuleTable& modules, Composition& composition);

/// Adds a frozen variable for each block, and the module and its instance if they are missing.
void declareFeatures(ModuleTable& modules, const std::vector<FeatureBlock>& blocks, Composition& composition);

/// Declares the features as FROZENVARs, in place of `next(fA) := fA`.
[[nodiscard]] Composition withFrozenVarFeatures(Composition composition);

/// `f.fA`, for the `variable` `fA`. It means the feature even where the user has an `f` of their own.
[[nodiscard]] Expr featureRead(std::string_view variable, Location where);
[[nodiscard]] bool isFeatureRead(Expr expr);

/// Gives each module that reads a feature the instance as its first parameter.
void passFeatures(ModuleTable& modules, const Composition& composition);

/// What each module calls the instance, for the modules that have it.
[[nodiscard]] std::map<std::string, std::string> featureHandles(const ModuleTable& modules,
                                                                const Composition& composition);

}  // namespace fsmv
