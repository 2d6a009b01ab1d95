// The command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/query.h"
#include "runtime/job_runner.h"

namespace fsmv {

enum class EngineChoice : std::uint8_t { Builtin, Bdd, Sat, NuSmv };

[[nodiscard]] const std::string& nameOf(EngineChoice engine);

struct Options : Query {
    std::vector<std::string> models;
    std::optional<std::string> featureModel;
    std::vector<std::string> configurations;

    EngineChoice engine = EngineChoice::Builtin;
    std::string nusmv;
    std::vector<std::string> nusmvArguments;
    std::vector<std::string> launcher;
    std::size_t jobs = 1;
    std::optional<double> timeoutSeconds;
    std::optional<std::size_t> memoryBytes;

    std::optional<std::size_t> simulatedSteps;
    std::uint64_t seed = 1;

    std::optional<std::string> baseline;
    std::optional<std::string> emitFolder;
    std::optional<std::string> aigerFile;
    std::optional<std::string> htmlFile;
    std::optional<std::string> csvFile;
    std::optional<std::string> junitFile;
    /// One of those files is `-`, so the report goes to standard error.
    bool writesFileToStandardOutput = false;
    bool noCheck = false;
    bool list = false;
    bool json = false;
    bool verbose = false;
    bool strict = false;
    bool servesEditor = false;

    /// What --help or --version asks to be printed, in place of a run.
    std::string information;

    [[nodiscard]] bool choosesOneVariant() const { return variant || configurations.size() == 1; }
};

using ReadFile = std::function<const Source&(const std::filesystem::path&)>;

/// Reads the project file, FSMV_ENGINE and FSMV_NUSMV too. Throws an `InputError` for bad usage.
[[nodiscard]] Options parseOptions(const std::vector<std::string>& arguments,
                                   const ReadFile& read = readSource);

[[nodiscard]] Sources sourcesNamedBy(const Options& options, const ReadFile& read = readSource);
/// The time limit starts now.
[[nodiscard]] RunLimits limitsFor(const Options& options);

}  // namespace fsmv
