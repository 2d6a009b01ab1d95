// From the files and formulas on the command line to a family.
#pragma once

#include <filesystem>

#include "cli/options.h"
#include "compose/outline.h"
#include "compose/transition_systems/transition_system.h"
#include "runtime/job_runner.h"
#include "variants/feature_models/feature_model.h"

namespace fsmv {

struct Input {
    Composition composition;
    /// As written, with only the specifications to check.
    Family family;
    std::vector<Spec> allSpecs;
    /// Only for an inspection.
    std::optional<Outline> outline;
    /// Part of the composition, if one is given.
    std::optional<TransitionSystem> transitionSystem;
    /// Empty if none is given.
    FeatureModel featureModel;
    /// Of features that something beside the options and the model will ask about.
    std::vector<std::string> otherNames;
    std::vector<std::filesystem::path> files;
    std::vector<Warning> warnings;
    /// The names or numbers of the specifications to check; empty for all.
    std::vector<std::string> wantedSpecs;

    /// Takes `woven` for the composition, and flattens it into the family.
    void recompose(Composition woven);
};

using Sources = std::vector<const Source*>;

[[nodiscard]] Input readModels(const Sources& sources, InputDialect dialect, const Options& options);

}  // namespace fsmv
