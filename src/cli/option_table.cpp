#include "cli/option_table.h"

#include <boost/algorithm/string/split.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "syntax/diagnostic.h"
#include "syntax/limits.h"
#include "syntax/remark.h"
#include "tuning.h"

namespace fsmv {
namespace {

using Words = std::vector<std::string>;

[[noreturn]] void refuse(std::string_view option, std::string_view value, std::string_view expected,
                         const std::string& hint = {}) {
    throw InputError(Location::Nowhere, fmt::format("{} takes {}, not `{}`", option, expected, value), hint);
}

std::size_t choose(std::string_view option, const std::string& value, const Words& choices) {
    const auto found = std::ranges::find(choices, value);
    if (found == choices.end())
        refuse(option, value, fmt::format("one of {}", fmt::join(choices, ", ")),
               suggestName(value, choices));
    return found - choices.begin();
}

/// A positive number, and what follows it.
std::pair<double, std::string_view> quantity(std::string_view option, const std::string& value,
                                             std::string_view expected) {
    double number = 0;
    const auto [rest, error] = std::from_chars(value.data(), value.data() + value.size(), number);
    if (error != std::errc{} || !(number > 0) || number > 1e15) refuse(option, value, expected);
    return {number, rest};
}

void addNames(std::optional<Words>& names, const std::string& list) {
    Words parts;
    boost::split(parts, list, [](char letter) { return letter == ','; });
    if (!names) names.emplace();
    for (std::string& part : parts) {
        boost::trim(part);
        if (!part.empty()) names->push_back(part);
    }
}

/// Boost's `split_unix` would drop the quotes within a quoted word, as in `ssh host 'cd "a b"'`.
Words splitCommand(std::string_view option, const std::string& text) {
    constexpr std::string_view escapable = "'\"\\ \t";
    Words words(1);
    char openQuote = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char letter = text[i];
        if (letter == '\\') {
            if (++i == text.size() || (text[i] != 'n' && escapable.find(text[i]) == std::string_view::npos))
                refuse(option, text,
                       "words in which a backslash stands only before a quote, a blank or a backslash");
            words.back() += text[i] == 'n' ? '\n' : text[i];
        } else if (openQuote == 0 && (letter == ' ' || letter == '\t')) {
            words.emplace_back();
        } else if (openQuote == 0 ? letter == '"' || letter == '\'' : letter == openQuote) {
            openQuote = openQuote == 0 ? letter : '\0';
        } else {
            words.back() += letter;
        }
    }
    std::erase(words, "");
    return words;
}

void setMethod(Options& options, const std::string& value) {
    options.method = static_cast<Method>(
        choose("--method", value, {"auto", "refine", "abstract", "family", "enumerate", "paper"}));
}

const Words engineNames{"builtin", "bdd", "sat", "nusmv"};

void setJobs(Options& options, const std::string& value) {
    constexpr std::string_view expected = "a whole number from 1 to 1024";
    const auto [number, rest] = quantity("--jobs", value, expected);
    if (!rest.empty() || number != std::floor(number) || number > 1024) refuse("--jobs", value, expected);
    options.jobs = static_cast<std::size_t>(number);
}

std::uint64_t wholeNumber(std::string_view option, const std::string& value, std::uint64_t most) {
    std::uint64_t number = 0;
    const auto [rest, error] = std::from_chars(value.data(), value.data() + value.size(), number);
    if (error != std::errc{} || *rest != '\0' || number > most)
        refuse(option, value, fmt::format("a whole number from 0 to {}", most));
    return number;
}

void setTimeout(Options& options, const std::string& value) {
    constexpr std::string_view expected = "a positive number of seconds";
    constexpr double longest = 1e9;
    const auto [number, rest] = quantity("--timeout", value, expected);
    if (!rest.empty() && rest != "s") refuse("--timeout", value, expected);
    options.timeoutSeconds = std::min(number, longest);
}

void setMemory(Options& options, const std::string& value) {
    constexpr std::string_view expected = "a size of at least 1M, such as 512M or 4G";
    const auto [number, unit] = quantity("--memory", value, expected);
    const std::size_t power =
        unit.empty() ? 0 : std::string_view("BKMGT").find(static_cast<char>(std::toupper(unit.front())));
    const std::string_view ending = unit.substr(unit.empty() ? 0 : 1);
    const double bytes = number * std::pow(1024.0, static_cast<double>(power));
    if (power == std::string_view::npos ||
        (!ending.empty() && ending != "B" && ending != "iB" && ending != "b") || bytes < (1 << 20) ||
        bytes > 1e18) {
        refuse("--memory", value, expected);
    }
    options.memoryBytes = static_cast<std::size_t>(bytes);
}

void tune(Options& options, const std::string& value) try {
    if (value != "list") tuning::apply(value);
    if (value == "list") options.information = tuning::listing();
} catch (const std::invalid_argument& error) {
    throw InputError(error.what());
}

template <auto Member>
void set(Options& options, const std::string& value) {
    using Field = std::remove_reference_t<decltype(options.*Member)>;
    if constexpr (std::is_same_v<Field, bool>) {
        options.*Member = true;
    } else if constexpr (std::is_same_v<Field, Words>) {
        (options.*Member).push_back(value);
    } else if constexpr (std::is_same_v<Field, std::optional<Words>>) {
        addNames(options.*Member, value);
    } else {
        options.*Member = value;
    }
}

template <Section Kind>
void addFormula(Options& options, const std::string& value) {
    options.formulas.emplace_back(Kind, value);
}

void allow(Options& options, const std::string& value) {
    const std::string code = value.substr(0, value.find(':'));
    if (std::ranges::count(concernCodes(), code) == 0) {
        const std::string near = suggestName(code, concernCodes());
        refuse("--allow", code, "the code of a warning",
               near.empty() ? fmt::format("the codes are {}", fmt::join(concernCodes(), ", ")) : near);
    }
    options.allowances.push_back(value);
}

std::string helpText();

// clang-format off
const std::vector<OptionRow> rows{
    {"config", "FILE", "take the models and options from this file; default without a model: fsmv.toml", set<&Options::projectFile>},
    {"spec", "NAME", "check these specifications, by name, number or glob; default: all", set<&Options::specs>, true},
    {"skip", "NAME", "do not check these, as in 'slow_*'", set<&Options::skipped>, true},
    {"ctl", "FORMULA", "check this CTL formula instead", addFormula<Section::CtlSpec>, true},
    {"ltl", "FORMULA", "check this LTL formula instead", addFormula<Section::LtlSpec>, true},
    {"ctlstar", "FORMULA", "check this CTL* formula instead", addFormula<Section::CtlStarSpec>, true},
    {"compute", "DELAY", "answer this instead, as in 'MAX [request, grant]'", addFormula<Section::Compute>, true},
    {"dialect", "DIALECT", "nusmv, or cmu for the language of CMU SMV; a .feat file implies cmu",
     [](Options& options, const std::string& value) { options.dialect = static_cast<InputDialect>(choose("--dialect", value, {"nusmv", "cmu"})); }},
    {"parameter", "NAME", "let the values of this FROZENVAR tell variants apart", set<&Options::parameters>, true},
    {"feature-model", "FILE", "take the valid variants from a UVL, FeatureIDE XML, DIMACS or TVL file", set<&Options::featureModel>},
    {"project", "EXPR", "only these variants, as in 'Park & !Shuttle'", set<&Options::projections>, true},
    {"variant", "A,B", "only the variant with just these features, and values such as N=2", set<&Options::variant>},
    {"configuration", "FILE", "only these products, each from FeatureIDE's .xml or a .config", set<&Options::configurations>, true},
    {"partition", "EXPR", "start from this part, then from the rest", set<&Options::partitions>, true},
    {"ignore", "A,B", "abstract only these features; default: all", set<&Options::ignored>, true},
    {"cut-sets", "A,B", "take these features for faults, as in '*Fails', and find the minimal cut sets", set<&Options::faults>, true},
    {"minimize", "EXPR", "find the satisfying variant with the least value, as of 'sum(cost)'",
     [](Options& options, const std::string& value) { options.goals.push_back({value, /*isMaximized=*/false}); }, true},
    {"maximize", "EXPR", "the same for the greatest; of several goals, the earlier counts first",
     [](Options& options, const std::string& value) { options.goals.push_back({value, /*isMaximized=*/true}); }, true},
    {"method", "METHOD", "auto (default), refine, abstract, family, enumerate, or paper (unsound)", setMethod},
    {"engine", "ENGINE", "builtin (default), its half bdd or sat, or nusmv; also FSMV_ENGINE",
     [](Options& options, const std::string& value) { options.engine = engineNamed("--engine", value); }},
    {"nusmv", "PATH", "the NuSMV to run; implies --engine nusmv; also FSMV_NUSMV", set<&Options::nusmv>},
    {"nusmv-args", "ARGS", "more arguments for NuSMV",
     [](Options& options, const std::string& value) { options.nusmvArguments = splitCommand("--nusmv-args", value); }},
    {"launcher", "COMMAND", "start each job through this command, as in 'srun --exact --ntasks 1 --mem 4G'",
     [](Options& options, const std::string& value) { options.launcher = splitCommand("--launcher", value); }},
    {"jobs", "N", "run this many jobs at once; default: one for each core", setJobs},
    {"timeout", "SECONDS", "stop after this long, and report what is decided", setTimeout},
    {"memory", "SIZE", "stop a process that needs more, as in 512M or 4G", setMemory},
    {"emit", "DIR", "write the composed model and each partition's may and must model", set<&Options::emitFolder>},
    {"emit-aiger", "FILE", "write the variants and their linear properties as AIGER; as text for *.aag", set<&Options::aigerFile>},
    {"html", "FILE", "write the report as one web page", set<&Options::htmlFile>},
    {"csv", "FILE", "write a verdict for each variant", set<&Options::csvFile>},
    {"junit", "FILE", "write a test case for each specification, as JUnit XML", set<&Options::junitFile>},
    {"baseline", "REPORT", "exit with 1 only for violations that this JSON report lacks", set<&Options::baseline>},
    {"show", "NAME", "let traces show these variables and DEFINEs too, as in 'door*'", set<&Options::shown>, true},
    {"simulate", "STEPS", "print a random run of the smallest variant, in place of checking",
     [](Options& options, const std::string& value) { options.simulatedSteps = wholeNumber("--simulate", value, limits::simulatedSteps); }},
    {"seed", "N", "choose another random run; default: 1",
     [](Options& options, const std::string& value) { options.seed = wholeNumber("--seed", value, UINT32_MAX); }},
    {"allow", "CODE", "do not show this kind of warning; CODE:NAME for one feature or name", allow, true},
    {"tune", "SETTING", "for testing: a threshold as NAME=VALUE, random=SEED, or list", tune, true},
    {"json", nullptr, "print the report as JSON", set<&Options::json>},
    {"list", nullptr, "show the features, the specifications and the number of variants", set<&Options::list>},
    {"no-check", nullptr, "stop after reading and emitting", set<&Options::noCheck>},
    {"no-traces", nullptr, "do not look for counterexamples", set<&Options::noTraces>},
    {"inspect", nullptr, "also count the states, and show what is never reached or is overridden", set<&Options::inspect>},
    {"witness", nullptr, "show a path for each existential specification that holds", set<&Options::witness>},
    {"strict", nullptr, "exit with 5 in place of 0 after a warning or a vacuous verdict", set<&Options::strict>},
    {"require-behaviour", nullptr, "refuse a leaf of the feature model that no file defines or reads", set<&Options::requiresBehaviour>},
    {"lsp", nullptr, "be a language server on standard input and output", set<&Options::servesEditor>},
    {"verbose", nullptr, "show each run of an engine, and what it decided", set<&Options::verbose>},
    {"version", nullptr, "show the version", [](Options& options, const std::string&) { options.information = "fsmv-abstract " FSMV_VERSION "\n"; }},
    {"help,h", nullptr, "show this help", [](Options& options, const std::string&) { options.information = helpText(); }},
};
// clang-format on

std::string helpText() {
    std::string text =
        "Usage: fsmv-abstract MODEL... [options]\n"
        "       fsmv-abstract [options]           with fsmv.toml in this folder or above it\n\n"
        "Says which variants of a product line violate each specification. A model is NuSMV text followed "
        "by\n"
        "FEATURE blocks, in one file or several:\n\n"
        "    MODULE main\n"
        "    VAR locked : boolean; fire : boolean;\n"
        "    ASSIGN init(locked) := TRUE; next(locked) := locked;\n"
        "    CTLSPEC NAME escape := AG (fire -> AX !locked)\n\n"
        "    FEATURE FireExit\n"
        "    CHANGE IF fire THEN IMPOSE next(locked) := FALSE;\n"
        "\nA transition system of FTS4VMC (.dot) or VIBeS (XML) is a model too.\n"
        "\nOptions (* may be repeated):\n";
    for (const OptionRow& row : rows) {
        const std::string usage =
            fmt::format("--{} {}{}", longName(row), row.valueName == nullptr ? "" : row.valueName,
                        row.isRepeatable ? " *" : "");
        text += fmt::format("  {:<22}{}\n", usage, row.help);
    }
    return text +
           "\nExamples:\n"
           "  fsmv-abstract elevator.fsmv --spec phi4\n"
           "  fsmv-abstract elevator.fsmv --ctl 'AG EF lift.floor = 1' --project '!Overload'\n"
           "  fsmv-abstract elevator.fsmv --partition Shuttle --emit out --no-check\n"
           "  fsmv-abstract base.smv features.fsmv --feature-model line.uvl --html report.html\n"
           "\nExit status: 0 all hold, 1 a variant violates, 2 bad input or usage, 3 something is unknown,\n"
           "4 an engine failed, 5 --strict found a warning or a vacuous verdict.\n";
}

}  // namespace

const std::vector<OptionRow>& optionRows() {
    return rows;
}

std::string longName(const OptionRow& row) {
    const std::string_view name = row.name;
    return std::string(name.substr(0, name.find(',')));
}

EngineChoice engineNamed(std::string_view option, const std::string& value) {
    return static_cast<EngineChoice>(choose(option, value, engineNames));
}

const std::string& nameOf(EngineChoice engine) {
    return engineNames.at(static_cast<std::size_t>(engine));
}

}  // namespace fsmv
