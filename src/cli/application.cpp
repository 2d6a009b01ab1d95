#include "cli/application.h"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <set>

#include "cli/loading.h"
#include "cli/progress.h"
#include "engine/bdd/bdd_engine.h"
#include "engine/bdd/worker.h"
#include "engine/nusmv/nusmv_engine.h"
#include "report/csv.h"
#include "report/html.h"
#include "report/json.h"
#include "report/output_files.h"
#include "report/smv_files.h"
#include "report/text.h"
#include "syntax/diagnostic.h"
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

ExitCode exitCodeFor(const Summary& summary, bool isStrict) {
    const auto any = [&](Verdict verdict) {
        return std::ranges::count(summary.specs, verdict, &SpecSummary::verdict) > 0;
    };
    if (!summary.results.failure.empty()) return EngineFailed;
    if (any(Verdict::Violated)) return SomeViolated;
    if (any(Verdict::Unknown)) return SomeUnknown;
    const auto isInDoubt = [](const SpecSummary& spec) {
        return !spec.vacuous.empty() || !spec.perhapsVacuous.empty();
    };
    const bool hasWarning = !summary.warnings.empty() || summary.method == Method::Paper;
    return isStrict && (hasWarning || std::ranges::any_of(summary.specs, isInDoubt)) ? NotStrictlyClean
                                                                                     : AllHold;
}

class Application {
public:
    explicit Application(const Options& options)
        : options_(options), limits_(limitsFor(options)), input_(readModels(options)) {}

    ExitCode run() {
        JobEnd validation;
        const ProductLine line = load(validation);
        const OutputFiles files(input_.files);
        if (options_.emitFolder) emitFirst(line, files);
        if (options_.list || options_.noCheck) return stopEarly(line, validation);
        if (options_.csvFile) requireCsvSize(line);
        for (const auto& file : {options_.htmlFile, options_.csvFile}) {
            if (file) files.checkWritable(*file);
        }

        // No verdict counts on a model that could not be cleared of faults.
        Results results = validation.cause == JobEnd::Cause::Finished
                              ? check(line)
                              : Results{{line.model.specs.size(), {.reason = validation.detail}}};
        results.warnings.insert(results.warnings.begin(), input_.warnings.begin(), input_.warnings.end());
        const Summary summary =
            summarise(line, results, options_.method, options_.usesNuSmv ? "nusmv" : "builtin");
        std::cerr << textWarnings(summary);
        writeToStandardOutput(options_.json ? jsonReport(summary) : textReport(summary));
        if (!results.failure.empty()) std::cerr << "error: " << results.failure << '\n';
        if (options_.emitFolder && !options_.variant) emitPartitions(line, results.abstracted, files);
        if (options_.htmlFile) files.write(*options_.htmlFile, htmlReport(summary, options_.models));
        if (options_.csvFile) files.write(*options_.csvFile, csvReport(line, results));
        return exitCodeFor(summary, options_.strict);
    }

private:
    static std::string ownProgram() { return fs::read_symlink("/proc/self/exe"); }

    ProductLine load(JobEnd& validationEnd) {
        JobRunner runner(limits_);
        BddEngine builtin(runner, ownProgram());
        Validation validation(input_.family, builtin, runner);
        if (validation.foundFaults()) input_.recompose(validation.shielded(input_.composition));
        ProductLine line = makeProductLine(input_, options_, limits_);
        validation.refuseFaultsIn(line);
        validationEnd = validation.end();
        return line;
    }

    Results check(const ProductLine& line) {
        JobRunner runner(limits_);
        BddEngine builtin(runner, ownProgram());
        std::optional<NuSmvEngine> nusmv;
        if (options_.usesNuSmv) {
            // Under a launcher, a NuSMV that the user names may exist only on the other machines.
            const bool isRemote = !options_.launcher.empty() && !options_.nusmv.empty();
            nusmv.emplace(runner, isRemote ? options_.nusmv : locateNuSmv(options_.nusmv),
                          options_.nusmvArguments);
        }
        ProgressLine progress(line);
        Observer observer;
        observer.onProgress = [&](const Results& results, std::size_t spec) {
            progress.update(results, spec);
        };
        observer.onStep = [&](const PlanStep& step) {
            if (!options_.verbose) return;
            progress.clear();
            std::cerr << textStep(line, step);
        };
        const bool choseAbstraction =
            !options_.partitions.empty() || options_.ignored || (options_.emitFolder && !options_.variant);
        return verify(line, {options_.method, !options_.noTraces, choseAbstraction},
                      nusmv ? static_cast<Engine&>(*nusmv) : builtin, builtin, runner, observer);
    }

    ExitCode stopEarly(const ProductLine& line, const JobEnd& validation) {
        for (const Warning& warning : input_.warnings) std::cerr << "warning: " << warning.message << '\n';
        if (options_.json || options_.list)
            writeToStandardOutput(options_.json ? jsonListing(line) : textListing(line));
        if (validation.cause == JobEnd::Cause::Finished)
            return options_.strict && !input_.warnings.empty() ? NotStrictlyClean : AllHold;
        std::cerr << "warning: the model's cases and ranges were not checked: " << validation.detail << '\n';
        return SomeUnknown;
    }

    void emit(const std::vector<SmvFile>& texts, const OutputFiles& files) const {
        const fs::path folder = *options_.emitFolder;
        for (const SmvFile& file : texts) files.checkWritable(folder / file.name);
        for (const SmvFile& file : texts) files.write(folder / file.name, file.text);
    }

    void emitFirst(const ProductLine& line, const OutputFiles& files) {
        OutputFiles::makeFolder(*options_.emitFolder);
        emit({options_.variant ? productFile(line) : composedFile(line)}, files);
        const bool abstracts = options_.method != Method::Family && options_.method != Method::Enumerate;
        if (abstracts && !options_.variant) emitPartitions(line, line.partitions, files);
    }

    void emitPartitions(const ProductLine& line, const std::vector<Partition>& parts,
                        const OutputFiles& files) {
        for (const Partition& part : parts) {
            if (emitted_.insert(part.name).second) emit(abstractFiles(line, part, options_.method), files);
        }
    }

    const Options& options_;
    RunLimits limits_;
    Input input_;
    std::set<std::string> emitted_;
};

}  // namespace

ExitCode runCommand(const std::vector<std::string>& arguments) {
    try {
        if (arguments == std::vector<std::string>{"--worker"}) {
            runWorker(std::cin, std::cout);
            return AllHold;
        }
        const Options options = parseOptions(arguments);
        if (options.information.empty()) return Application(options).run();
        writeToStandardOutput(options.information);
        return AllHold;
    } catch (const InputError& error) {
        std::cerr << error.render();
        return BadInput;
    } catch (const std::bad_alloc&) {
        std::cerr << "error: out of memory\n";
    } catch (const std::exception& error) {
        std::cerr << "error: " << error.what() << '\n';
    }
    return EngineFailed;
}

}  // namespace fsmv
