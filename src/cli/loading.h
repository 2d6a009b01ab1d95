// From the files and expressions on the command line to a product line.
#pragma once

#include <filesystem>

#include "cli/options.h"
#include "runtime/job_runner.h"

namespace fsmv {

struct Input {
    Composition composition;
    /// As written, with only the specifications to check.
    Family family;
    std::vector<std::filesystem::path> files;
    std::vector<Warning> warnings;
    /// The names or numbers of the specifications to check; empty for all.
    std::vector<std::string> wantedSpecs;

    /// Takes `woven` for the composition, and flattens it into the family.
    void recompose(Composition woven);
};

using Sources = std::vector<const Source*>;

[[nodiscard]] Input readModels(const Sources& sources, InputDialect dialect, const Options& options);

/// Applies the feature model, the projection and the partitions. Adds to the files and warnings of `input`.
[[nodiscard]] ProductLine makeProductLine(Input& input, const Options& options, const RunLimits& limits);

}  // namespace fsmv
