#include "cli/application.h"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <iostream>
#include <set>

#include "cli/dialect_choice.h"
#include "cli/engines.h"
#include "cli/progress.h"
#include "cli/selection.h"
#include "cli/supervisor.h"
#include "engine/sat/aiger.h"
#include "report/baseline.h"
#include "report/csv.h"
#include "report/html.h"
#include "report/json.h"
#include "report/junit.h"
#include "report/output_files.h"
#include "report/smv_files.h"
#include "report/text.h"
#include "rewrite/projection.h"
#include "syntax/diagnostic.h"
#include "verify/traces/simulation.h"
#include "verify/validation.h"
#include "verify/verify.h"

namespace fsmv {
namespace {

namespace fs = std::filesystem;
RunLimits limitsFor(const Options& options) {
    RunLimits limits{options.jobs, std::nullopt, options.memoryBytes, options.launcher};
    if (options.timeoutSeconds) {
        const std::chrono::duration<double> allowed(*options.timeoutSeconds);
        limits.deadline = std::chrono::steady_clock::now() +
                          std::chrono::duration_cast<std::chrono::steady_clock::duration>(allowed);
    }
    return limits;
}

class Application {
public:
    Application(const Options& options, const std::vector<std::string>& arguments)
        : options_(options),
          arguments_(arguments),
          limits_(limitsFor(options)),
          supervisor_(limits_,
                      [this](const std::string& message) {
                          reportError(InputError(message),
                                      hasReported_ ? std::vector<std::string>() : arguments_);
                          std::_Exit(exitCodeSoFar_);
                      }),
          engines_(limits_) {}

    ExitCode run() {
        std::optional<ProductLine> line;
        if (const auto stop =
                withinGrace(Grace::Working, "reading the model", [&] { line.emplace(load()); })) {
            reportError(InputError(*stop), arguments_);
            return SomeUnknown;
        }
        supervisor_.awaitReport();
        OutputFiles files = claimedFiles();
        abstractions_.emplace(*line, options_.method == Method::Paper);
        if (options_.emitFolder) emitFirst(*line, files);
        if (options_.aigerFile) emitAiger(*line);
        if (options_.list || options_.noCheck || options_.simulatedSteps) return stopEarly(*line);
        if (options_.csvFile) requireCsvSize(*line);
        // No verdict counts on a model that could not be cleared of faults.
        Results results{{line->model.specs.size(), {.reason = validation_.detail}}};
        if (validation_.cause == JobEnd::Cause::Finished) results = check(*line);
        if (options_.inspect && !results.inspection)
            results.inspection = {.shortfall = "the checks before it were cut short"};
        results.warnings.insert(results.warnings.begin(), input_.warnings.begin(), input_.warnings.end());
        return report(*line, results, files);
    }

private:
    [[nodiscard]] OutputFiles claimedFiles() const {
        OutputFiles files(input_.files);
        if (options_.emitFolder) OutputFiles::makeFolder(*options_.emitFolder);
        for (const auto& [option, file] : {std::pair{"--html", options_.htmlFile},
                                           {"--csv", options_.csvFile},
                                           {"--junit", options_.junitFile},
                                           {"--emit-aiger", options_.aigerFile}}) {
            if (file) files.claim(option, *file);
        }
        return files;
    }

    Summary summaryOf(const ProductLine& line, const Results& results) {
        const std::string engine = nameOf(options_.engine);
        std::optional<Summary> summary;
        const auto undescribed = withinGrace(Grace::Describing, "describing the results", [&] {
            addChanges(summary.emplace(summarise(line, results, options_.method, engine)), knownViolators_,
                       false);
        });
        if (!undescribed) return *summary;
        const auto uncounted = withinGrace(Grace::Counting, "counting the results", [&] {
            addChanges(summary.emplace(summariseBriefly(line, results, options_.method, engine)),
                       knownViolators_, true);
        });
        if (uncounted)
            summary.emplace(
                summariseAtOnce(line, results, options_.method, engine, knownViolators_, *uncounted));
        summary->warnings.push_back({uncounted ? *uncounted + ", so at most one violating variant is given"
                                               : *undescribed + ", so only the counts are given"});
        return *summary;
    }

    ExitCode report(const ProductLine& line, const Results& results, OutputFiles& files) {
        const Summary summary = summaryOf(line, results);
        std::cerr << textWarnings(summary);
        Ending ending = endingOf(summary);
        if (ending.code == AllHold && options_.strict) ending = strictEndingOf(summary);
        // An output that cannot be written must not cost the others.
        const auto deliver = [&ending](const std::function<void()>& output) {
            try {
                output();
            } catch (const InputError& error) {
                std::cerr << error.render();
                ending = {BadInput, RunTrouble{RunTrouble::Sort::Error, error.what()}};
            }
        };
        if (options_.writesFileToStandardOutput) {
            std::cerr << textReport(summary);
        } else {
            deliver(
                [&] { writeToStandardOutput(options_.json ? jsonReport(summary) : textReport(summary)); });
        }
        if (!results.failure.empty()) std::cerr << "error: " << results.failure << '\n';
        hasReported_ = true;
        exitCodeSoFar_ = ending.code == AllHold ? SomeUnknown : ending.code;

        if (options_.htmlFile)
            deliver([&] { write(*options_.htmlFile, [&] { return htmlReport(summary, options_.models); }); });
        if (options_.csvFile)
            deliver([&] { write(*options_.csvFile, [&] { return csvReport(line, results); }); });
        if (options_.emitFolder && !options_.choosesOneVariant()) {
            deliver([&] {
                for (const AbstractedPart& abstracted : abstractions_->all())
                    emitAbstraction(abstracted.part, files);
            });
        }
        if (isFileMissing_ && ending.code == AllHold)
            ending = {SomeUnknown,
                      RunTrouble{RunTrouble::Sort::Error, "a limit kept a file from being written"}};
        if (options_.junitFile)
            deliver([&] {
                OutputFiles::write(*options_.junitFile,
                                   junitReport(summary, options_.models, ending.trouble));
            });
        return ending.code;
    }

    /// Whether `make` ran to its end. If not, says that `what` is not written.
    bool prepare(const std::string& what, const std::function<void()>& make) {
        const auto stop =
            withinGrace(hasReported_ ? Grace::Counting : Grace::Working, "preparing a file", make);
        if (stop) std::cerr << fmt::format("warning: {} is not written: {}\n", what, *stop);
        isFileMissing_ = isFileMissing_ || stop;
        return !stop;
    }

    void write(const std::string& file, const std::function<std::string()>& makeText) {
        std::string text;
        if (prepare(file, [&] { text = makeText(); })) OutputFiles::write(file, text);
    }

    ProductLine load() {
        Sources sources;
        for (const std::string& file : options_.models) sources.push_back(&readSource(file));
        std::optional<Baseline> baseline;
        if (options_.baseline) baseline.emplace(readSource(*options_.baseline));
        std::optional<ProductLine> line;
        const std::vector<Warning> warnings =
            loadInTheRightDialect(sources, options_, [&](InputDialect dialect, const Options& options) {
                input_ = readModels(sources, dialect, options);
                if (baseline) input_.otherNames = baseline->names();
                line.emplace(validatedLine(options));
            });
        input_.warnings.insert(input_.warnings.begin(), warnings.begin(), warnings.end());
        if (baseline) {
            input_.files.emplace_back(*options_.baseline);
            knownViolators_ = baseline->violatorsIn(*line, input_.warnings);
        }
        return std::move(*line);
    }

    ProductLine validatedLine(const Options& options) {
        Validation validation(input_.family, engines_.builtin(), engines_.runner());
        if (validation.foundFaults()) input_.recompose(validation.shielded(input_.composition));
        ProductLine line = makeProductLine(input_, options, limits_);
        validation.refuseFaultsIn(line);
        validation_ = validation.end();
        return line;
    }

    Results check(const ProductLine& line) {
        Engine& engine = engines_.chosenBy(options_);
        ProgressLine progress(line);
        Observer observer;
        observer.onProgress = [&](const Results& results, const Activity& activity) {
            progress.update(results, activity);
        };
        std::set<std::string> introduced;
        observer.onStep = [&](const PlanStep& step) {
            if (!options_.verbose) return;
            progress.clear();
            std::cerr << textStep(line, step, introduced);
        };
        const bool choseAbstraction = !options_.partitions.empty() || options_.ignored ||
                                      (options_.emitFolder && !options_.choosesOneVariant());
        Request request{options_.method, !options_.noTraces, choseAbstraction, options_.witness};
        if (input_.outline) request.originals.emplace(Originals{*input_.outline, input_.transitionSystem});
        return verify(line, *abstractions_, request, engine, engines_.builtin(), engines_.runner(), observer);
    }

    [[nodiscard]] std::string randomRunOf(const ProductLine& line) {
        const SimulationSummary summary = summarise(
            line,
            simulate(line, *options_.simulatedSteps, options_.seed, engines_.builtin(), engines_.runner()));
        return options_.json ? jsonSimulation(line, summary) : textSimulation(line, summary);
    }

    ExitCode stopEarly(const ProductLine& line) {
        for (const Warning& warning : input_.warnings) std::cerr << "warning: " << warning.message << '\n';
        std::string listing;
        const auto list = [&] {
            if (options_.json || options_.list)
                listing = options_.json ? jsonListing(line) : textListing(line);
        };
        const auto stop =
            options_.simulatedSteps
                ? withinGrace(Grace::Working, "simulating", [&] { listing = randomRunOf(line); })
                : withinGrace(Grace::Counting, "counting the variants", list);
        if (stop) reportError(InputError(*stop), arguments_);
        writeToStandardOutput(listing);
        const bool isCleared = validation_.cause == JobEnd::Cause::Finished;
        if (!isCleared)
            std::cerr << "warning: the model's cases and ranges were not checked: " << validation_.detail
                      << '\n';
        if (stop || !isCleared || isFileMissing_) return SomeUnknown;
        return options_.strict && !input_.warnings.empty() ? NotStrictlyClean : AllHold;
    }

    void emit(const std::string& what, OutputFiles& files,
              const std::function<std::vector<SmvFile>()>& makeFiles) {
        std::vector<SmvFile> texts;
        prepare(what, [&] { texts = makeFiles(); });
        const fs::path folder = *options_.emitFolder;
        for (const SmvFile& file : texts) files.claim("--emit", folder / file.name);
        for (const SmvFile& file : texts) OutputFiles::write(folder / file.name, file.text);
    }

    void emitFirst(const ProductLine& line, OutputFiles& files) {
        emit("the composed model", files, [&] {
            const SmvFiles& smv = smvFiles_.emplace(line);
            return std::vector{options_.choosesOneVariant() ? smv.product(productProgram(line))
                                                            : smv.composed(projectedProgram(line))};
        });
        if (options_.choosesOneVariant() || isAnyOf(options_.method, Method::Family, Method::Enumerate))
            return;
        for (const Partition& part : line.partitions) emitAbstraction(part, files);
    }

    void emitAiger(const ProductLine& line) {
        const std::string& name = *options_.aigerFile;
        write(name, [&] {
            AigerFile file = aigerOf(project(line.model, line.space, line.variants), name.ends_with(".aag"));
            if (!file.leftOut.empty()) {
                input_.warnings.push_back({fmt::format("{} lacks {}, which no single path can violate", name,
                                                       fmt::join(file.leftOut, ", "))});
            }
            return std::move(file.bytes);
        });
    }

    void emitAbstraction(const Partition& part, OutputFiles& files) {
        if (isFileMissing_ || !emitted_.insert(part.name).second) return;
        emit("the abstraction of " + part.name, files,
             [&] { return smvFiles_->abstracted(abstractions_->of(part)); });
    }

    const Options& options_;
    const std::vector<std::string>& arguments_;
    RunLimits limits_;
    Input input_;
    /// By specification; empty without a baseline.
    std::vector<VariantSet> knownViolators_;
    JobEnd validation_;
    std::optional<Abstractions> abstractions_;
    std::optional<SmvFiles> smvFiles_;
    std::set<std::string> emitted_;
    bool isFileMissing_ = false;
    // The supervisor's thread reads these two.
    std::atomic<bool> hasReported_ = false;
    std::atomic<ExitCode> exitCodeSoFar_ = SomeUnknown;
    Supervisor supervisor_;
    /// It outlives the report, since a launcher may be slow to stop its jobs.
    Engines engines_;
};

}  // namespace

ExitCode runCommand(const std::vector<std::string>& arguments) {
    const auto fail = [&arguments](const InputError& error, ExitCode code) {
        reportError(error, arguments);
        return code;
    };
    try {
        if (servesAsWorker(arguments)) return AllHold;
        const Options options = parseOptions(arguments);
        if (const char* points = std::getenv("FSMV_SIMULATED_LIMIT")) {
            char* rest = nullptr;
            const std::size_t check = std::strtoull(points, &rest, 10);
            cancellation::simulateLimit(check, std::strtoull(rest, nullptr, 10));
        }
        if (!options.information.empty()) {
            writeToStandardOutput(options.information);
            return AllHold;
        }
        // A reader that goes away ends the run as it ends any program, but only once the files are written.
        std::signal(SIGPIPE, SIG_IGN);
        const ExitCode code = Application(options, arguments).run();
        std::signal(SIGPIPE, SIG_DFL);
        if (isStandardOutputUnread()) std::raise(SIGPIPE);
        return code;
    } catch (const InputError& error) {
        return fail(error, BadInput);
    } catch (const std::bad_alloc&) {
        return fail(InputError("out of memory"), EngineFailed);
    } catch (const std::exception& error) {
        return fail(InputError(error.what()), EngineFailed);
    }
}

}  // namespace fsmv
