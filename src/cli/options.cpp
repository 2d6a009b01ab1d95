#include "cli/options.h"

#include <boost/algorithm/string/split.hpp>
#include <boost/algorithm/string/trim.hpp>
#include <boost/program_options.hpp>
#include <fmt/format.h>
#include <sched.h>

#include <charconv>
#include <cmath>
#include <set>

#include "engine/nusmv/nusmv_engine.h"
#include "syntax/diagnostic.h"
#include "syntax/limits.h"
#include "tuning.h"

namespace fsmv {
namespace {

namespace po = boost::program_options;
using Words = std::vector<std::string>;

struct OptionRow {
    const char* name;
    const char* valueName;  ///< null for a switch
    const char* help;
    void (*apply)(Options&, const std::string&);
    bool isRepeatable = false;
};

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

EngineChoice engineNamed(std::string_view option, const std::string& value) {
    return static_cast<EngineChoice>(choose(option, value, engineNames));
}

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

std::string helpText();

// clang-format off
const std::vector<OptionRow> rows{
    {"spec", "NAME", "check this specification, by name or number; default: all", set<&Options::specs>, true},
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
    {"configuration", "FILE", "the same, from FeatureIDE's .xml or .config", set<&Options::configuration>},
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
    {"tune", "SETTING", "for testing: a threshold as NAME=VALUE, random=SEED, or list", tune, true},
    {"json", nullptr, "print the report as JSON", set<&Options::json>},
    {"list", nullptr, "show the features, the specifications and the number of variants", set<&Options::list>},
    {"no-check", nullptr, "stop after reading and emitting", set<&Options::noCheck>},
    {"no-traces", nullptr, "do not look for counterexamples", set<&Options::noTraces>},
    {"inspect", nullptr, "also count the states, and show what is never reached or is overridden", set<&Options::inspect>},
    {"witness", nullptr, "show a path for each existential specification that holds", set<&Options::witness>},
    {"strict", nullptr, "exit with 5 in place of 0 after a warning or a vacuous verdict", set<&Options::strict>},
    {"verbose", nullptr, "show each run of an engine, and what it decided", set<&Options::verbose>},
    {"version", nullptr, "show the version", [](Options& options, const std::string&) { options.information = "fsmv-abstract " FSMV_VERSION "\n"; }},
    {"help,h", nullptr, "show this help", [](Options& options, const std::string&) { options.information = helpText(); }},
};
// clang-format on

std::string longName(const OptionRow& row) {
    const std::string_view name = row.name;
    return std::string(name.substr(0, name.find(',')));
}

std::string helpText() {
    std::string text =
        "Usage: fsmv-abstract MODEL... [options]\n\n"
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

std::vector<po::option> tokenise(const Words& arguments) {
    po::options_description table;
    Words names;
    for (const OptionRow& row : rows) {
        names.push_back("--" + longName(row));
        if (row.valueName == nullptr) {
            table.add_options()(row.name, row.help);
        } else {
            table.add_options()(row.name, po::value<std::string>(), row.help);
        }
    }
    try {
        // An abbreviation that works today could stop working when an option is added.
        constexpr int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
        return po::command_line_parser(arguments).options(table).style(style).run().options;
    } catch (const po::unknown_option& error) {
        const std::string name = error.get_option_name().substr(0, error.get_option_name().find('='));
        const std::string hint = suggestName(name, names);
        throw InputError(Location::Nowhere, fmt::format("there is no option `{}`", name),
                         hint.empty() ? "--help lists the options" : hint);
    } catch (const po::error& error) {
        throw InputError(error.what());
    }
}

/// A value may start with a dash, as `-dcx` and `-x < 0` do. But `--word` is an option, even if misspelt.
void refuseOptionAsValue(const po::option& option) {
    if (option.original_tokens.size() < 2) return;
    const std::string& value = option.original_tokens.back();
    const std::string name = value.substr(0, value.find('='));
    if (!name.starts_with("--") || name.find_first_of(" \t\n") != std::string::npos) return;
    throw InputError(Location::Nowhere,
                     fmt::format("--{} needs a value, but is followed by `{}`", option.string_key, value),
                     fmt::format("if that is the value, write --{}={}", option.string_key, value));
}

std::size_t availableCores() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

void chooseEngine(Options& options, const std::set<std::string>& given) {
    if (given.contains("nusmv") && given.contains("engine") && options.engine != EngineChoice::NuSmv)
        throw InputError("--nusmv contradicts --engine " + nameOf(options.engine));
    if (!given.contains("nusmv")) options.nusmv = environment("FSMV_NUSMV");
    if (given.contains("engine")) return;
    const std::string engine = given.contains("nusmv") ? "nusmv" : environment("FSMV_ENGINE");
    const EngineChoice implied = options.nusmv.empty() ? EngineChoice::Builtin : EngineChoice::NuSmv;
    options.engine = engine.empty() ? implied : engineNamed("FSMV_ENGINE", engine);
}

void refuseOptionsWithoutEffect(const std::set<std::string>& given) {
    for (const char* instead : {"no-check", "list", "simulate"}) {
        for (const char* ofChecking :
             {"html", "csv", "junit", "witness", "inspect", "cut-sets", "minimize", "maximize"}) {
            if (given.contains(instead) && given.contains(ofChecking))
                throw InputError(
                    fmt::format("--{} is part of checking, so it cannot go with --{}", ofChecking, instead));
        }
    }
    if (given.contains("simulate") && (given.contains("list") || given.contains("no-check")))
        throw InputError("--simulate cannot go with --no-check or --list");
    if (given.contains("seed") && !given.contains("simulate")) throw InputError("--seed is for --simulate");
}

void shareStandardStreams(Options& options) {
    const auto dashesIn = [](std::initializer_list<std::optional<std::string>> files) {
        return std::ranges::count(files, "-");
    };
    if (std::ranges::count(options.models, "-") +
            dashesIn({options.featureModel, options.configuration, options.baseline}) >
        1)
        throw InputError("only one file can be `-`, the standard input");
    const auto outputs = dashesIn({options.htmlFile, options.csvFile, options.junitFile, options.aigerFile});
    if (outputs + (options.json || options.list || options.simulatedSteps ? 1 : 0) > 1)
        throw InputError(
            "only one of --json, --list, --simulate and the files named `-` can have the standard output");
    options.writesFileToStandardOutput = outputs > 0;
}

}  // namespace

const std::string& nameOf(EngineChoice engine) {
    return engineNames.at(static_cast<std::size_t>(engine));
}

Options parseOptions(const std::vector<std::string>& arguments) {
    Options options;
    options.jobs = availableCores();
    std::set<std::string> given;
    for (const po::option& option : tokenise(arguments)) {
        refuseOptionAsValue(option);
        const std::string value = option.value.empty() ? "" : option.value.front();
        const auto row = std::ranges::find(rows, option.string_key, longName);
        if (row == rows.end()) {
            options.models.push_back(value);
        } else if (given.insert(option.string_key).second || row->isRepeatable || row->valueName == nullptr) {
            row->apply(options, value);
        } else {
            throw InputError(fmt::format("--{} is given twice", option.string_key));
        }
    }
    if (!options.information.empty()) return options;
    if (options.models.empty())
        throw InputError(Location::Nowhere, "no model is given",
                         "usage: fsmv-abstract MODEL... [options]; --help says more");
    refuseOptionsWithoutEffect(given);
    if (options.variant && options.configuration)
        throw InputError("--variant and --configuration both choose the variant; give one");
    if (options.ignored && (options.method == Method::Family || options.method == Method::Enumerate)) {
        throw InputError(fmt::format("--ignore chooses an abstraction, and --method {} uses none",
                                     nameOf(options.method)));
    }
    options.emitsAbstractions = options.emitFolder && !options.choosesOneVariant();
    shareStandardStreams(options);
    chooseEngine(options, given);
    if (options.engine == EngineChoice::NuSmv) checkNuSmvArguments(options.nusmvArguments);
    return options;
}

}  // namespace fsmv
