#include "comparison.h"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <fstream>
#include <sstream>
#include <utility>

namespace differential {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

struct Outcome {
    int status;
    std::string output;
    std::string errors;
};

std::string contentOf(const fs::path& file) {
    std::ostringstream text;
    text << std::ifstream(file).rdbuf();
    return text.str();
}

Outcome run(std::vector<std::string> command, const fs::path& scratch) {
    std::vector<char*> arguments(command.size() + 1);
    std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 1, (scratch / "out").c_str(), O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    posix_spawn_file_actions_addopen(&actions, 2, (scratch / "err").c_str(), O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    pid_t child = 0;
    int status = -1;
    if (posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ) == 0)
        waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&actions);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contentOf(scratch / "out"),
            contentOf(scratch / "err")};
}

/// NuSMV 2.7 can crash on a bounded CTL operator, and on `next` in LTL. Files that we emit keep the user's
/// formulas.
bool troublesNuSmv(const std::string& section, const Term& term) {
    if (section == "CTLSPEC" ? term.high >= 0 : section == "LTLSPEC" && term.op == "next") return true;
    return std::ranges::any_of(term.args, [&](const Term& part) { return troublesNuSmv(section, part); });
}

Variants readDisjunction(std::string_view& text);

Variants readOperand(std::string_view& text) {
    const std::string_view word = text.substr(0, text.starts_with("TRUE") ? 4 : 1);
    if (text.starts_with("FALSE")) return text.remove_prefix(5), 0;
    text.remove_prefix(word.size());
    if (word == "!") return ~readOperand(text);
    if (word == "(") {
        const Variants inner = readDisjunction(text);
        return text.remove_prefix(1), inner;
    }
    Variants having = 0;
    for (unsigned variant = 0; variant < 64; ++variant) {
        if (word == "TRUE" || (variant >> (word.front() - 'A') & 1U) != 0) having |= Variants{1} << variant;
    }
    return having;
}

Variants readDisjunction(std::string_view& text) {
    Variants sum = 0;
    Variants product = readOperand(text);
    while (text.starts_with('&') || text.starts_with('|')) {
        if (text.starts_with('|')) sum |= std::exchange(product, ~Variants{0});
        text.remove_prefix(1);
        product &= readOperand(text);
    }
    return sum | product;
}

std::string mismatchOfSpec(const Json& spec, const Truth& truth, Variants checked, const Trial& trial,
                           Tally& tally) {
    const auto set = [&](const char* part) { return variantsOf(spec.at(part).at("when")) & truth.valid; };
    const Variants bad = truth.violating.at(spec.at("name")) & checked;
    if ((set("holds") & bad) != 0) return "holds for a violating variant";
    if ((set("violated") & ~bad) != 0) return "blames a correct variant";
    if ((set("holds") | set("violated") | set("unknown")) != checked) return "does not divide the variants";
    for (const char* part : {"holds", "violated", "unknown"}) {
        if (spec.at(part).at("count") != std::to_string(std::popcount(set(part))))
            return "has a count that differs from its condition";
    }
    const bool isBeyondNuSmv = trial.usesNuSmv && spec.at("kind") == "CTLSTAR" && set("unknown") == checked;
    if (set("unknown") != 0 && !trial.mayBeUnknown && !isBeyondNuSmv) return "is unknown";
    const bool wantsTrace = trial.isSound && std::ranges::count(trial.flags, "--no-traces") == 0;
    if (set("violated") != 0 && wantsTrace && spec.at("counterexample").is_null())
        return "has no counterexample";
    tally.holds += std::popcount(set("holds"));
    tally.violated += std::popcount(set("violated"));
    tally.unknown += std::popcount(set("unknown"));
    tally.mixed += bad != 0 && bad != checked ? 1 : 0;
    return {};
}

std::string mismatchOfWarnings(const Json& report, const Truth& truth, Variants checked) {
    const std::map<std::string, Variants> expected{{"there is no initial state", truth.withoutInitialState},
                                                   {"a dead end", truth.withDeadEnd},
                                                   {"there is no fair", truth.withoutFairPath}};
    for (const auto& [start, variants] : expected) {
        Variants warned = 0;
        for (const Json& warning : report.at("warnings")) {
            if (warning.at("message").get<std::string>().starts_with(start))
                warned |= variantsOf(warning.at("variants").at("when"));
        }
        if ((warned & truth.valid) != (variants & checked))
            return "the warning `" + start + "` names the wrong variants";
    }
    return {};
}

}  // namespace

Variants variantsOf(const std::string& condition) {
    std::string compact = condition;
    std::erase(compact, ' ');
    std::string_view text = compact;
    return readDisjunction(text);
}

std::string Comparison::mismatch(const Family& family, const Truth& truth, const Trial& trial) {
    std::ofstream(scratch_ / "family.fsmv") << print(family);
    std::vector<std::string> command{binary_, scratch_ / "family.fsmv", "--json", "--timeout", "120"};
    command.insert(command.end(), trial.flags.begin(), trial.flags.end());
    const Outcome outcome = run(command, scratch_);
    ++tally_.runs;
    if (outcome.status != 0 && outcome.status != 1 && outcome.status != 3)
        return "exit " + std::to_string(outcome.status) + ": " + outcome.errors;
    const Json report = Json::parse(outcome.output);
    const Variants checked = truth.valid & variantsOf(trial.projection);
    if (report.at("specs").size() != family.specs.size()) return "specifications are missing";
    for (const Json& spec : report.at("specs")) {
        const std::string fault = mismatchOfSpec(spec, truth, checked, trial, tally_);
        if (!fault.empty()) return "a specification " + fault + ": " + spec.at("name").get<std::string>();
    }
    return mismatchOfWarnings(report, truth, checked);
}

std::string Comparison::mismatchOfComposedFile(Family family, const Truth& truth, const std::string& nusmv) {
    std::erase_if(family.specs, [](const Line& spec) { return troublesNuSmv(spec.section, spec.terms[0]); });
    // With COMPASSION, NuSMV 2.7 loses the paths that need different inputs for different fairness
    // conditions.
    if (print(family).find("COMPASSION") != std::string::npos)
        std::erase_if(family.specs, [](const Line& spec) { return spec.section == "LTLSPEC"; });
    std::ofstream(scratch_ / "family.fsmv") << print(family);
    if (run({binary_, scratch_ / "family.fsmv", "--emit", scratch_, "--no-check"}, scratch_).status != 0)
        return "nothing was emitted";
    std::string verdicts;
    for (const char* file : {"all.may.smv", "all.must.smv", "composed.smv"}) {
        const Outcome outcome = run({nusmv, "-dcx", scratch_ / file}, scratch_);
        if (outcome.status != 0) return std::string("NuSMV refuses ") + file + ": " + outcome.errors;
        verdicts = outcome.output;
    }
    long falseCount = 0;
    for (std::size_t at = 0; (at = verdicts.find(" is false", at + 1)) != std::string::npos;) ++falseCount;
    const auto isViolated = [&](const Line& spec) {
        return spec.section != "CTLSTARSPEC" && truth.violating.at(spec.name) != 0;
    };
    return falseCount == std::ranges::count_if(family.specs, isViolated)
               ? ""
               : "NuSMV's verdicts on composed.smv differ";
}

}  // namespace differential
