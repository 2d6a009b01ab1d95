// The way from texts to a product line, and from that to results. Nothing here prints, or ends the process.
#pragma once

#include "pipeline/front_ends.h"
#include "pipeline/query.h"
#include "report/summary.h"

namespace fsmv {

struct LoadedLine {
    ProductLine line;
    std::vector<Warning> warnings;
    /// Those that the sources led to, such as imported feature models.
    std::vector<std::filesystem::path> otherFiles;
    /// How the search for failing cases and ranges ended.
    JobEnd validation;
    /// Only for an inspection.
    std::optional<Originals> originals;
    /// By specification; empty without a baseline.
    std::vector<VariantSet> knownViolators{};
    std::vector<Values> knownValues{};
    /// For the warnings that reports leave out.
    std::vector<std::string> allowances{};
};

/// Throws an `InputError` for bad input. `builtin` looks for faults.
[[nodiscard]] LoadedLine load(const Sources& sources, const Query& query, Engine& builtin, JobRunner& runner);

/// `abstractions` are those of `loaded.line`. `builtin` may be `engine`.
[[nodiscard]] Results check(const LoadedLine& loaded, const Query& query, Abstractions& abstractions,
                            Engine& engine, Engine& builtin, JobRunner& runner,
                            const Observer& observer = {});

/// In as much detail as a limit leaves time for.
[[nodiscard]] Summary summaryOf(const LoadedLine& loaded, const Results& results, Method method,
                                const std::string& engine);

}  // namespace fsmv
