#include "cli/application.h"

#include <algorithm>
#include <csignal>
#include <iostream>
#include <set>

#include "cli/editor/server.h"
#include "cli/engines.h"
#include "cli/outputs.h"
#include "cli/progress.h"
#include "cli/supervisor.h"
#include "report/csv.h"
#include "report/html.h"
#include "report/json.h"
#include "report/junit.h"
#include "report/text.h"
#include "syntax/diagnostic.h"
#include "verify/traces/simulation.h"

namespace fsmv {
namespace {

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
        Sources sources;
        const auto stop = withinGrace(Grace::Working, "reading the model", [&] {
            sources = sourcesNamedBy(options_);
            loaded_.emplace(load(sources, options_, engines_.builtin(), engines_.runner()));
        });
        if (stop) {
            reportError(InputError(*stop), arguments_);
            return SomeUnknown;
        }
        supervisor_.awaitReport();
        const ProductLine& line = loaded_->line;
        Abstractions abstractions(line, options_.method == Method::Paper);
        Outputs outputs(options_, sources, *loaded_, abstractions);
        outputs.writeModels(loaded_->warnings);
        if (options_.list || options_.noCheck || options_.simulatedSteps) return stopEarly(line, outputs);
        if (options_.csvFile) requireCsvSize(line);
        const Results results = checkWithProgress(line, abstractions);
        return report(summaryOf(*loaded_, results, options_.method, nameOf(options_.engine)), outputs);
    }

private:
    Results checkWithProgress(const ProductLine& line, Abstractions& abstractions) {
        ProgressLine progress(line);
        std::set<std::string> introduced;
        const Observer observer{.onStep =
                                    [&](const PlanStep& step) {
                                        if (!options_.verbose) return;
                                        progress.clear();
                                        std::cerr << textStep(line, step, introduced);
                                    },
                                .onVerdicts =
                                    [&](const Results& results) {
                                        progress.clear();
                                        showVerdicts(results);
                                    },
                                .onProgress = std::bind_front(&ProgressLine::update, &progress)};
        return check(*loaded_, options_, abstractions, engines_.chosenBy(options_), engines_.builtin(),
                     engines_.runner(), observer);
    }

    /// An inspection can take far longer than the verdicts did.
    void showVerdicts(const Results& results) try {
        if (options_.json || options_.writesFileToStandardOutput) return;
        writeToStandardOutput(
            textVerdicts(summaryOf(*loaded_, results, options_.method, nameOf(options_.engine))));
        hasShownVerdicts_ = true;
    } catch (const InputError&) {
        // The report meets the same trouble, and tells of it.
        hasShownVerdicts_ = false;
    }

    [[nodiscard]] std::string textReport(const Summary& summary) const {
        return (hasShownVerdicts_ ? "" : textVerdicts(summary)) + textAfterVerdicts(summary);
    }

    ExitCode report(const Summary& summary, Outputs& outputs) {
        const Results& results = summary.results;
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
            deliver([&] {
                outputs.write(*options_.htmlFile, [&] { return htmlReport(summary, options_.models); });
            });
        if (options_.csvFile)
            deliver(
                [&] { outputs.write(*options_.csvFile, [&] { return csvReport(summary.line, results); }); });
        if (options_.emitsAbstractions) deliver([&] { outputs.writeAbstractions(); });
        deliver([&] { outputs.writeIndex(&results.plan); });
        if (outputs.isAnyMissing() && ending.code == AllHold)
            ending = {SomeUnknown,
                      RunTrouble{RunTrouble::Sort::Error, "a limit kept a file from being written"}};
        if (options_.junitFile)
            deliver([&] {
                OutputFiles::write(*options_.junitFile,
                                   junitReport(summary, options_.models, ending.trouble));
            });
        return ending.code;
    }

    [[nodiscard]] std::string randomRunOf(const ProductLine& line) {
        const SimulationSummary summary = summarise(
            line,
            simulate(line, *options_.simulatedSteps, options_.seed, engines_.builtin(), engines_.runner()));
        return options_.json ? jsonSimulation(line, summary) : textSimulation(line, summary);
    }

    ExitCode stopEarly(const ProductLine& line, Outputs& outputs) {
        outputs.writeIndex(nullptr);
        std::erase_if(loaded_->warnings,
                      [this](const Remark& warning) { return isAllowed(warning, options_.allowances); });
        for (const Warning& warning : loaded_->warnings)
            std::cerr << textWarning(warning.message, warning.concern);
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
        const bool isCleared = loaded_->validation.cause == JobEnd::Cause::Finished;
        if (!isCleared)
            std::cerr << "warning: the model's cases and ranges were not checked: "
                      << loaded_->validation.detail << '\n';
        if (stop || !isCleared || outputs.isAnyMissing()) return SomeUnknown;
        return options_.strict && !loaded_->warnings.empty() ? NotStrictlyClean : AllHold;
    }

    const Options& options_;
    const std::vector<std::string>& arguments_;
    RunLimits limits_;
    std::optional<LoadedLine> loaded_;
    bool hasShownVerdicts_ = false;
    // The supervisor's thread reads these two.
    std::atomic<bool> hasReported_ = false;
    std::atomic<ExitCode> exitCodeSoFar_ = SomeUnknown;
    Supervisor supervisor_;
    /// It outlives the report, since a launcher may be slow to stop its jobs.
    Engines engines_;
};

}  // namespace

ExitCode runCommand(std::vector<std::string> arguments) {
    const auto fail = [&arguments](const InputError& error, ExitCode code) {
        reportError(error, arguments);
        return code;
    };
    try {
        if (servesAsWorker(arguments)) return AllHold;
        const Options options = parseOptions(arguments);
        // An error takes the forms that the project file asks for, too.
        if (options.json) arguments.insert(arguments.begin(), "--json");
        if (options.junitFile) arguments.insert(arguments.begin(), "--junit=" + *options.junitFile);
        if (const char* points = std::getenv("FSMV_SIMULATED_LIMIT")) {
            char* rest = nullptr;
            const std::size_t check = std::strtoull(points, &rest, 10);
            cancellation::simulateLimit(check, std::strtoull(rest, nullptr, 10));
        }
        if (!options.information.empty()) {
            writeToStandardOutput(options.information);
            return AllHold;
        }
        if (options.servesEditor) return serveEditor() ? AllHold : SomeViolated;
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
