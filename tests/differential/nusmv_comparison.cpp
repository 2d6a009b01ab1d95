#include "nusmv_comparison.h"

#include <unistd.h>

#include <algorithm>
#include <bit>
#include <sstream>

#include "deletion.h"
#include "printer.h"

namespace differential {
namespace {

namespace fs = std::filesystem;

/// Whether each named specification is true.
using Answers = std::map<std::string, bool>;

bool isBounded(const Term& term) {
    return term.high >= 0 || std::ranges::any_of(term.args, isBounded);
}

/// NuSMV 2.7 can crash on a bounded CTL operator, and on `next` in LTL.
Family withoutTroubleForNuSmv(Family family) {
    for (int feature = baseModel; feature < family.featureCount(); ++feature) {
        std::erase_if(family.linesOf(feature), [&](const Line& line) {
            if (line.section == "LTLSPEC") return uses(line.terms[0], "next");
            return line.section == "CTLSPEC" && isBounded(line.terms[0]);
        });
    }
    return family;
}

bool hasVariableWithOneValue(const Family& family) {
    const auto isSuch = [](const Line& line) { return std::has_single_bit(line.values); };
    return std::ranges::any_of(family.base, isSuch) ||
           std::ranges::any_of(family.features, [&](const Feature& feature) {
               return std::ranges::any_of(feature.introduced, isSuch);
           });
}

// In batch mode NuSMV prints no names. Unless it is told, it refuses to assign a variable with one value.
Outcome runNuSmv(const Workbench& bench, const fs::path& file, const Family& family) {
    const fs::path script =
        bench.write("commands", "set on_failure_script_quits\ngo\ncheck_property\nshow_property\nquit\n");
    std::vector<std::string> command{"NuSMV", "-s", "-dcx", "-source", script};
    if (hasVariableWithOneValue(family)) command.emplace_back("-keep_single_value_vars");
    command.push_back(file);
    return bench.run(command);
}

/// From lines such as `  [CTL   True   N/A   name]`.
Answers answersIn(const Outcome& outcome) {
    Answers answers;
    std::istringstream lines(outcome.output);
    for (std::string line; std::getline(lines, line);) {
        if (!line.starts_with("  [") || !line.ends_with(']')) continue;
        line.pop_back();
        std::string kind;
        std::string verdict;
        std::string trace;
        std::string name;
        std::istringstream(line) >> kind >> verdict >> trace >> name;
        if (verdict == "True" || verdict == "False") answers[name] = verdict == "True";
    }
    return answers;
}

std::string refutationOf(std::string name) {
    std::ranges::replace(name, '.', '_');
    return name + "_unrefuted";
}

/// A specification must be true exactly if no variant violates it. But with COMPASSION, NuSMV loses the paths
/// that need different inputs for different fairness conditions, and these files keep the user's formulas.
std::string mismatchOfExactFile(const Answers& answers, const Family& family, const Truth& truth,
                                Variants checked) {
    const bool hasCompassion = print(family).find("COMPASSION") != std::string::npos;
    for (const auto& [name, expected] : truth.specs) {
        if (expected.section == "CTLSTARSPEC" || (expected.section == "LTLSPEC" && hasCompassion)) continue;
        const auto answer = answers.find(name);
        if (answer == answers.end() && (checked & ~expected.notApplicable) != 0)
            return "lacks a verdict: " + name;
        if (answer != answers.end() && answer->second != ((expected.violating & checked) == 0))
            return "has a wrong verdict: " + name;
    }
    return {};
}

std::string mismatchOfAbstraction(Answers answers, const Truth& truth, Variants checked, Tally& tally) {
    for (const auto& [name, expected] : truth.specs) {
        if (const auto proof = answers.extract(name); proof && proof.mapped()) {
            if ((expected.violating & checked) != 0) return "proves what a variant violates: " + name;
            ++tally.proofs;
        }
        if (const auto refutation = answers.extract(refutationOf(name)); refutation && !refutation.mapped()) {
            if ((checked & ~expected.violating) != 0) return "refutes what a variant satisfies: " + name;
            ++tally.refutations;
        }
    }
    return answers.empty() ? "" : "has a specification that stands for none: " + answers.begin()->first;
}

}  // namespace

bool hasNuSmv() {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path == nullptr ? "" : path);
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (access((folder + "/NuSMV").c_str(), X_OK) == 0) return true;
    }
    return false;
}

std::string mismatchOfEmittedFiles(Workbench& bench, const Family& family, const Truth& truth,
                                   const Selection& selection) {
    const Variants checked = selection.checkedIn(truth);
    if (checked == 0 || (checked & truth.faulty) != 0) return {};
    const Family plain = withoutTroubleForNuSmv(family);
    const Truth plainTruth = decide(plain);
    const fs::path folder = bench.pathOf("emitted");
    fs::remove_all(folder);
    std::vector<std::string> flags = selection.flagsOn(bench);
    flags.insert(flags.end(), {"--emit", folder, "--no-check"});
    if (const Outcome outcome = bench.runProduct(print(plain), flags); outcome.status != 0)
        return describeExit(outcome);
    const std::vector<std::string> files =
        flags[0] == "--variant" ? std::vector<std::string>{"variant.smv"}
                                : std::vector<std::string>{"composed.smv", "all.may.smv", "all.must.smv"};
    for (const std::string& file : files) {
        const Outcome outcome = runNuSmv(bench, folder / file, family);
        if (outcome.status != 0) return "NuSMV refuses " + file + ": " + outcome.errors;
        std::string fault = file.starts_with("all.")
                                ? mismatchOfAbstraction(answersIn(outcome), plainTruth, checked, bench.tally)
                                : mismatchOfExactFile(answersIn(outcome), plain, plainTruth, checked);
        if (!fault.empty()) return fault.insert(0, "in NuSMV, " + file + " ");
    }
    return {};
}

std::string mismatchOfBaseModel(Workbench& bench, const Family& family) {
    std::optional<Family> base = withoutAnyFeature(withoutTroubleForNuSmv(family));
    if (!base) return {};
    std::erase_if(base->base, [](const Line& line) { return line.section == "CTLSTARSPEC"; });
    const Truth truth = decide(*base);
    const Variants candidates = truth.valid & ~truth.faulty;
    if (candidates == 0) return {};
    const Features on = std::bit_width(candidates) - 1;
    const Outcome outcome = runNuSmv(bench, bench.write("base.smv", printBase(*base, on)), *base);
    if (outcome.status != 0) return "NuSMV refuses the base model: " + outcome.errors;
    const std::string fault = mismatchOfExactFile(answersIn(outcome), *base, truth, justVariant(on));
    return fault.empty() ? "" : "in NuSMV, the base model " + fault;
}

}  // namespace differential
