#include "cli/options.h"

#include <boost/program_options.hpp>
#include <fmt/format.h>
#include <sched.h>

#include <map>
#include <set>

#include "cli/option_table.h"
#include "cli/project_file.h"
#include "engine/nusmv/nusmv_engine.h"
#include "syntax/diagnostic.h"
#include "syntax/encoding.h"

namespace fsmv {
namespace {

namespace po = boost::program_options;
using Words = std::vector<std::string>;

std::vector<po::option> tokenise(const Words& arguments) {
    po::options_description table;
    Words names;
    for (const OptionRow& row : optionRows()) {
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

const Words insteadOfChecking{"no-check", "list", "simulate"};
const Words partsOfChecking{"html", "csv", "junit", "witness", "inspect", "cut-sets", "minimize", "maximize"};

void refuseOptionsWithoutEffect(const std::set<std::string>& given) {
    for (const std::string& instead : insteadOfChecking) {
        for (const std::string& ofChecking : partsOfChecking) {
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
    if (std::ranges::count(options.models, "-") + std::ranges::count(options.configurations, "-") +
            dashesIn({options.featureModel, options.baseline}) >
        1)
        throw InputError("only one file can be `-`, the standard input");
    const auto outputs = dashesIn({options.htmlFile, options.csvFile, options.junitFile, options.aigerFile});
    if (outputs + (options.json || options.list || options.simulatedSteps ? 1 : 0) > 1)
        throw InputError(
            "only one of --json, --list, --simulate and the files named `-` can have the standard output");
    options.writesFileToStandardOutput = outputs > 0;
}

/// Whether the command line has this option, or one that takes its place.
bool isOverridden(const std::string& key, const std::set<std::string>& onCommandLine) {
    static const std::vector<std::pair<Words, Words>> rivals{{insteadOfChecking, partsOfChecking},
                                                             {insteadOfChecking, insteadOfChecking},
                                                             {{"spec"}, {"ctl", "ltl", "ctlstar", "compute"}},
                                                             {{"variant"}, {"configuration"}},
                                                             {{"minimize"}, {"maximize"}}};
    const auto isGiven = [&](const std::string& option) { return onCommandLine.contains(option); };
    return isGiven(key) || (key == "engine" && isGiven("nusmv")) ||
           std::ranges::any_of(rivals, [&](const auto& sides) {
               return (std::ranges::count(sides.first, key) > 0 &&
                       std::ranges::any_of(sides.second, isGiven)) ||
                      (std::ranges::count(sides.second, key) > 0 &&
                       std::ranges::any_of(sides.first, isGiven));
           });
}

const OptionRow& rowFor(const Setting& setting) {
    static const OptionRow models{"models", "FILE", "",
                                  [](Options& options, const std::string& model) {
                                      if (std::ranges::count(options.models, model) == 0)
                                          options.models.push_back(model);
                                  },
                                  true};
    if (setting.key == models.name) return models;
    Words keys{models.name};
    for (const OptionRow& row : optionRows()) {
        if (isAnyOf(longName(row), "config", "lsp", "help", "version")) continue;
        if (longName(row) == setting.key) return row;
        keys.push_back(longName(row));
    }
    const std::string near = suggestName(setting.key, keys);
    throw InputError(setting.where, fmt::format("there is no key `{}`", excerptOf(setting.key)),
                     near.empty() ? "a key is `models`, or the name of an option without its dashes" : near);
}

Words argumentsFor(const OptionRow& row, const Setting& setting, const Source& file) {
    const std::string_view kind = row.valueName == nullptr ? "" : row.valueName;
    if (!row.isRepeatable && kind != "A,B" && setting.values.size() != 1)
        throw InputError(setting.where, fmt::format("`{}` takes one value", setting.key));
    Words arguments;
    for (const Setting::Value& value : setting.values) {
        if (value.truth.has_value() != kind.empty())
            throw InputError(value.where,
                             fmt::format("`{}` takes {}", setting.key,
                                         kind.empty() ? "true or false" : "a string or a number"));
        const bool isPath = isAnyOf(kind, "FILE", "DIR", "REPORT") ||
                            (kind == "PATH" && value.text.find('/') != std::string::npos);
        if (isPath && row.isRepeatable) {
            std::ranges::copy(filesNamedBy(value, file), std::back_inserter(arguments));
        } else if (value.truth.value_or(true)) {
            arguments.push_back(isPath ? pathNamedBy(value.text, file) : value.text);
        }
    }
    if (kind == "A,B" && arguments.empty() && !row.isRepeatable) arguments.emplace_back();
    return arguments;
}

void addSetting(Options& options, std::set<std::string>& given, const Setting& setting, const Source& file) {
    const OptionRow& row = rowFor(setting);
    for (const std::string& argument : argumentsFor(row, setting, file)) {
        given.insert(setting.key);
        try {
            row.apply(options, argument);
        } catch (const InputError& error) {
            throw InputError(setting.where, error.what(), error.hint());
        }
    }
}

void addProject(Options& options, std::set<std::string>& given, const Source& file) {
    std::set<std::string> onCommandLine = given;
    if (!options.models.empty()) onCommandLine.insert("models");
    if (given.contains("engine") && options.engine != EngineChoice::NuSmv) onCommandLine.insert("nusmv");
    std::optional<InputError> errors;
    for (const Setting& setting : settingsIn(file)) {
        try {
            if (!isOverridden(setting.key, onCommandLine)) addSetting(options, given, setting, file);
        } catch (const InputError& error) {
            if (errors) errors->addLater(error);
            if (!errors) errors = error;
        }
    }
    if (errors) throw InputError(*errors);
}

}  // namespace

Options parseOptions(const std::vector<std::string>& arguments, const ReadFile& read) {
    Options options;
    options.jobs = availableCores();
    std::set<std::string> given;
    for (const po::option& option : tokenise(arguments)) {
        refuseOptionAsValue(option);
        const std::string value = option.value.empty() ? "" : option.value.front();
        const auto row = std::ranges::find(optionRows(), option.string_key, longName);
        if (row == optionRows().end()) {
            options.models.push_back(value);
        } else if (given.insert(option.string_key).second || row->isRepeatable || row->valueName == nullptr) {
            row->apply(options, value);
        } else {
            throw InputError(fmt::format("--{} is given twice", option.string_key));
        }
    }
    if (!options.information.empty()) return options;
    if (options.servesEditor) {
        if (arguments.size() > 1)
            throw InputError(Location::Nowhere, "--lsp takes no model and no other option",
                             "it finds each file's fsmv.toml");
        return options;
    }
    if (options.models.empty() && !given.contains("config"))
        options.projectFile = projectFileFor({}).value_or("");
    if (!options.projectFile.empty() || given.contains("config"))
        addProject(options, given, read(options.projectFile));
    if (options.models.empty())
        throw InputError(
            Location::Nowhere, "no model is given",
            "usage: fsmv-abstract MODEL... [options], or list the models in fsmv.toml; --help says more");
    refuseOptionsWithoutEffect(given);
    if (options.variant && !options.configurations.empty())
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

RunLimits limitsFor(const Options& options) {
    RunLimits limits{options.jobs, std::nullopt, options.memoryBytes, options.launcher};
    if (options.timeoutSeconds) {
        const std::chrono::duration<double> allowed(*options.timeoutSeconds);
        limits.deadline = std::chrono::steady_clock::now() +
                          std::chrono::duration_cast<std::chrono::steady_clock::duration>(allowed);
    }
    return limits;
}

Sources sourcesNamedBy(const Options& options, const ReadFile& read) {
    Sources sources;
    for (const std::string& file : options.models) sources.models.push_back(&read(file));
    if (options.featureModel) sources.featureModel = &read(*options.featureModel);
    for (const std::string& file : options.configurations) sources.configurations.push_back(&read(file));
    if (options.baseline) sources.baseline = &read(*options.baseline);
    return sources;
}

}  // namespace fsmv
