#include "cli/editor/diagnosis.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "cli/engines.h"
#include "cli/supervisor.h"
#include "pipeline/pipeline.h"
#include "report/output_files.h"
#include "report/text.h"
#include "syntax/diagnostic.h"
#include "syntax/file_kinds.h"
#include "variants/feature_models/feature_model.h"

namespace fsmv::editor {
namespace {

enum class Severity : std::uint8_t { Error = 1, Warning, Information };

/// For a project that sets none, since nobody watches this run.
constexpr double defaultSeconds = 300;

class Findings {
public:
    explicit Findings(std::string document) : document_(std::move(document)) {}

    [[nodiscard]] const Json& byPath() const { return byPath_; }

    void add(Location where, Severity severity, const std::string& message, const std::string& code = {}) {
        const Position position = positionOf(where);
        const bool isInFile = position.source != nullptr && position.source->isFile();
        const std::string_view text = isInFile ? std::string_view(position.source->text) : "";
        Json entry{{"range", rangeOf(isInFile ? position.token() : text, text)},
                   {"severity", severity},
                   {"source", "fsmv-abstract"},
                   {"message", message}};
        if (!code.empty()) entry["code"] = code;
        byPath_[isInFile ? normalPath(position.source->name) : document_].push_back(std::move(entry));
    }

    void add(const InputError& error) {
        add(error.where(), Severity::Error, error.what() + (error.hint().empty() ? "" : '\n' + error.hint()));
        for (const InputError& later : error.later()) add(later);
    }

    void add(const Remark& remark, const std::string& message) {
        const std::size_t place = remark.where == Location::Nowhere ? 0 : describe(remark.where).size() + 2;
        add(remark.where, Severity::Warning, message.substr(place), codeOf(remark.concern));
    }

    void add(const SpecSummary& spec, bool hasFeatures) {
        const auto variants = [&](std::string_view lead, const SetSummary& set) {
            return hasFeatures ? std::string(lead) + inWords(set) : "";
        };
        const std::string& name = spec.spec->name;
        if (!spec.violated.empty()) {
            std::string message = name + " is violated" + variants(" by ", spec.violated);
            if (hasFeatures && spec.explained())
                message += "\nsmallest violating variant: " + inBraces(spec.explained()->variant.telling);
            add(spec.spec->where, spec.blamed().empty() ? Severity::Warning : Severity::Error,
                spec.blamed().empty() ? message + "\nas in the baseline" : message, "violated");
        }
        if (!spec.unknown.empty())
            add(spec.spec->where, Severity::Warning,
                name + " is unknown" + variants(" for ", spec.unknown) + '\n' + spec.reason, "unknown");
        if (!spec.values.empty())
            add(spec.spec->where, Severity::Information, name + " is " + fsmv::rangeOf(spec.values),
                "values");
    }

private:
    std::string document_;
    Json byPath_ = Json::object();
};

void diagnose(const Workspace& workspace, const std::string& project, Depth depth, Findings& findings) {
    Options options = workspace.optionsOf(project);
    // Opening a folder must not run a program that a file in it names.
    options.launcher.clear();
    options.noTraces = true;
    options.inspect = options.witness = options.emitsAbstractions = false;
    options.timeoutSeconds = options.timeoutSeconds.value_or(defaultSeconds);
    const RunLimits limits = limitsFor(options);
    const Supervisor supervisor(limits, [](const std::string&) { std::_Exit(EXIT_FAILURE); });
    const Sources sources = sourcesNamedBy(options, std::bind_front(&Workspace::read, &workspace));
    if (const Source& only = *sources.models.front();
        sources.models.size() == 1 && kindOf(only) == FileKind::Uvl)
        return static_cast<void>(readFeatureModel(only));
    Engines engines(limits);
    const LoadedLine loaded = load(sources, options, engines.builtin(), engines.runner());
    if (depth == Depth::Errors) {
        for (const Warning& warning : loaded.warnings) {
            if (!isAllowed(warning, options.allowances)) findings.add(warning, warning.message);
        }
        return;
    }
    if (options.method == Method::Paper) options.method = Method::Auto;
    Abstractions abstractions(loaded.line, /*asPrinted=*/false);
    const Results results =
        check(loaded, options, abstractions, engines.builtin(), engines.builtin(), engines.runner());
    const Summary summary = summaryOf(loaded, results, options.method, nameOf(EngineChoice::Builtin));
    for (const Summary::Caution& warning : summary.warnings)
        findings.add(warning, inWords(loaded.line, warning));
    for (const SpecSummary& spec : summary.specs) findings.add(spec, isFamily(loaded.line));
}

}  // namespace

Diagnosis::Diagnosis(const Workspace& workspace, const std::string& project, const std::string& document,
                     Depth depth)
    : document_(document) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    pipe_ = ends[0];
    child_ = fork();
    if (child_ != 0) {
        close(ends[1]);
        return;
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(ends[1], STDOUT_FILENO);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    Findings findings(document);
    try {
        diagnose(workspace, project, depth, findings);
    } catch (const InputError& error) {
        findings.add(error);
    } catch (const std::exception& error) {
        findings.add(InputError(error.what()));
    }
    writeToStandardOutput(framed(findings.byPath()));
    std::_Exit(EXIT_SUCCESS);
}

Diagnosis::~Diagnosis() {
    close(pipe_);
    if (child_ <= 0) return;
    kill(child_, SIGKILL);
    waitpid(child_, nullptr, 0);
}

std::optional<Json> Diagnosis::receive() {
    std::array<char, 1 << 16> block{};
    const ssize_t size = read(pipe_, block.data(), block.size());
    if (size > 0) return takeMessage(received_.append(block.data(), size));
    Findings findings(document_);
    findings.add(InputError("the check ended without an answer; run fsmv-abstract in a terminal to see why"));
    return findings.byPath();
}

}  // namespace fsmv::editor
