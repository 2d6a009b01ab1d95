#include "cli/endings.h"

#include <algorithm>
#include <fstream>
#include <iostream>

#include "report/choice_summary.h"
#include "report/inspection_summary.h"
#include "report/json.h"
#include "report/output_files.h"

namespace fsmv {
namespace {

std::optional<std::string> junitFileIn(const std::vector<std::string>& arguments) {
    for (auto word = arguments.begin(); word != arguments.end() && *word != "--"; ++word) {
        if (word->starts_with("--junit=")) return word->substr(word->find('=') + 1);
        if (*word == "--junit" && word + 1 != arguments.end() && !word[1].starts_with("--")) return word[1];
    }
    return std::nullopt;
}

/// After an error nobody knows which files are inputs, so only an earlier JUnit report may be replaced.
bool mayBeReplaced(const std::string& file) {
    if (file == "-") return !hasWrittenToStandardOutput();
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file, ignored)) return !std::filesystem::is_fifo(file, ignored);
    std::string start(256, ' ');
    return std::ifstream(file).read(start.data(), std::ssize(start)).gcount() == 0 ||
           start.find("<testsuite") != std::string::npos;
}

}  // namespace

Ending endingOf(const Summary& summary) {
    using enum RunTrouble::Sort;
    if (!summary.results.failure.empty()) return {EngineFailed, RunTrouble{Error, summary.results.failure}};
    if (std::ranges::any_of(summary.specs, [](const SpecSummary& spec) { return !spec.blamed().empty(); }))
        return {SomeViolated};
    if (std::ranges::any_of(summary.specs, [](const SpecSummary& spec) { return !spec.unknown.empty(); }))
        return {SomeUnknown};
    if (lacksChoices(summary))
        return {SomeUnknown, RunTrouble{Error, "the cut sets or the best variant are missing"}};
    if (summary.inspection && !summary.inspection->shortfall.empty())
        return {SomeUnknown,
                RunTrouble{Error, "the inspection is not complete: " + summary.inspection->shortfall}};
    return {};
}

Ending strictEndingOf(const Summary& summary) {
    const auto because = [](const std::string& cause) {
        return Ending{NotStrictlyClean, RunTrouble{RunTrouble::Sort::Failure, "--strict: " + cause}};
    };
    if (!summary.warnings.empty()) return because(summary.warnings.front().message);
    if (summary.method == Method::Paper) return because(std::string(unsoundNotice));
    for (const SpecSummary& spec : summary.specs) {
        if (!spec.vacuous.empty() || !spec.perhapsVacuous.empty())
            return because("the verdict on " + spec.spec->name + " is or may be vacuous");
    }
    const std::optional<Inspection>& inspection = summary.results.inspection;
    if (inspection &&
        std::ranges::count(inspection->findings, Finding::Sort::IdlePremise, &Finding::sort) > 0)
        return because("the premise of a specification is never met");
    return {};
}

void reportError(const InputError& error, const std::vector<std::string>& arguments) {
    std::cerr << error.render();
    try {
        if (const auto file = junitFileIn(arguments);
            file && mayBeReplaced(*file) && (file != "-" || std::ranges::count(arguments, "--json") == 0))
            OutputFiles::write(*file, junitError(error.what(), error.render()));
    } catch (const InputError& unwritten) {
        if (std::string_view(unwritten.what()) != error.what()) std::cerr << unwritten.render();
    }
    if (std::ranges::count(arguments, "--json") > 0 && !hasWrittenToStandardOutput())
        std::cout << jsonError(error) << std::flush;
}

}  // namespace fsmv
