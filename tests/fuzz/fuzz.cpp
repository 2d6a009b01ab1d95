// libFuzzer's entry point for each parser. Any input may be refused with an InputError, and with nothing
// else.
#include <map>
#include <sstream>

#include "cli/editor/navigation.h"
#include "cli/project_file.h"
#include "compose/composition.h"
#include "compose/transition_systems/transition_system.h"
#include "elaborate/flatten.h"
#include "elaborate/probes.h"
#include "engine/nusmv/output_reader.h"
#include "model/passes/model_printer.h"
#include "model/terms/build.h"
#include "pipeline/error_recovery.h"
#include "pipeline/selection.h"
#include "report/baseline.h"
#include "syntax/diagnostic.h"
#include "syntax/parser.h"
#include "variants/feature_models/bound_model.h"
#include "variants/feature_models/configuration_file.h"
#include "variants/feature_models/feature_model.h"

#ifndef FUZZED_PARSER
#define FUZZED_PARSER "model"
#endif

namespace fsmv {
namespace {

void tolerateRefusal(const std::function<void()>& attempt) {
    try {
        attempt();
    } catch (const InputError& error) {
        if (error.render().empty()) std::abort();
    }
}

Program parsed(std::string_view text) {
    Program program;
    parseInto(program, addSource("input", text));
    return program;
}

/// What we print must be readable, and print the same again.
void requireRoundTrip(const std::string& text) {
    try {
        if (printModules(parsed(text).modules, Dialect::Extended) == text) return;
    } catch (const InputError& error) {
        std::fputs(error.render().c_str(), stderr);
    }
    std::fputs(text.c_str(), stderr);
    std::abort();
}

void requireComposable(Program program) {
    const Outline outline(program);
    Composition composition = compose(std::move(program));
    const Family family = flatten(composition);
    static_cast<void>(probesIn(composition, outline));
    for (Module& module : composition.modules) {
        // These are printed with comments, or as one.
        std::erase_if(module.items, [](const Item& item) { return item.section == Section::PslSpec; });
        for (Item& item : module.items) {
            item.comment.clear();
            item.isFromPsl = false;
        }
    }
    requireRoundTrip(printModules(composition.modules, Dialect::Extended));
    Substitution simplify;
    static_cast<void>(mapExpressions(family.model, std::ref(simplify)));
}

void fuzzModel(std::string_view text) {
    tolerateRefusal([&] { static_cast<void>(parseFormula(addSource("formula", text))); });
    tolerateRefusal([&] { static_cast<void>(parseFeatureFormula(addSource("features", text))); });
    const Sources sources{{&addSource("input.fsmv", text)}};
    try {
        static_cast<void>(readModels(sources, {}));
    } catch (const InputError& first) {
        throw withOtherErrors(first, sources, {}, readModels);
    }
    requireComposable(parsed(text));
}

/// Whatever a reader accepts must make a right model.
template <TransitionSystem (*Read)(const Source&)>
void fuzzTransitionSystem(std::string_view text) {
    TransitionSystem system = Read(addSource("input", text));
    Program program;
    try {
        addTransitionSystem(program, system);
        requireComposable(std::move(program));
    } catch (const InputError& error) {
        std::fputs(error.render().c_str(), stderr);
        std::abort();
    }
}

void fuzzBaseline(std::string_view text) {
    static Input input =
        readModels({{&addSource("model",
                                "MODULE main PARAMETER N : 0..9; mode : {slow, fast}; SPEC N < 3 COMPUTE "
                                "NAME c := MIN [N < 3, TRUE] FEATURE A FEATURE B")}},
                   {});
    static const ProductLine line = makeProductLine(input, {}, {}, {});
    const Baseline baseline(addSource("input", text));
    std::vector<Warning> warnings;
    static_cast<void>(baseline.names());
    static_cast<void>(baseline.violatorsIn(line, warnings));
    static_cast<void>(baseline.valuesIn(line));
}

void fuzzNuSmvOutput(std::string_view text) {
    static const Model model = flatten(compose(parsed("MODULE main IVAR i : boolean; VAR x : -1..3; w : "
                                                      "signed word[3]; e : {p, 1}; SPEC x = 0 SPEC x = 1")))
                                   .model;
    OutputReader reader(model, "spec_");
    std::istringstream lines{std::string(text)};
    for (std::string line; std::getline(lines, line);) reader.read(line);
    static_cast<void>(reader.complaint(text));
    for (const auto& [spec, result] : reader.results()) static_cast<void>(reader.traceOf(spec));
}

template <FeatureModel (*Read)(const Source&)>
void fuzzFeatureModel(std::string_view text) {
    static const Family family =
        flatten(compose(parsed("MODULE main PARAMETER N : 0..9; mode : {slow, fast}; FEATURE A")));
    const FeatureModel model = Read(addSource("input", text));
    // A header can announce a million variables in a few bytes.
    if (model.names.size() <= text.size()) static_cast<void>(BoundModel(model, family, {}).clauses());
}

void fuzzPsl(std::string_view text) {
    requireComposable(
        parsed("MODULE main VAR p : boolean; q : boolean; n : 0..3; a : array 0..1 of boolean; PSLSPEC " +
               std::string(text)));
}

/// As a projection and as a goal, over attributes.
void fuzzFeatureExpression(std::string_view text) {
    static const Sources sources{
        {&addSource("model", "MODULE main PARAMETER N : -2..5; mode : {slow, fast}; FEATURE A FEATURE B")},
        &addSource("tree.uvl",
                   "features\n R {c 1}\n  optional\n   A {c 0.5, d -2}\n   B {c 3, s 'x'}\n   H {d 1e2}")};
    static Input input = readModels(sources, {});
    const auto select = [&](const Query& query) {
        Input own = input;
        static_cast<void>(makeProductLine(own, sources, query, {}));
    };
    tolerateRefusal([&] { select({.projections = {std::string(text)}}); });
    select({.goals = {{std::string(text), /*isMaximized=*/false}}});
}

void fuzzEditor(std::string_view text) {
    std::string received(text);
    while (editor::takeMessage(received)) {
    }
    static_cast<void>(editor::uriOf(editor::pathOf("file://" + received)));
    editor::Navigator navigator;
    navigator.add("uri", std::string(text));
    navigator.select("uri");
    static_cast<void>(navigator.outline());
    for (std::size_t cursor = text.size() % 13; cursor <= text.size(); cursor += 13)
        static_cast<void>(
            std::array{navigator.hover(cursor), navigator.definition(cursor), navigator.completions(cursor)});
}

void fuzzProjectFile(std::string_view text) {
    static_cast<void>(settingsIn(addSource("fsmv.toml", text)));
}

void fuzzConfiguration(std::string_view text) {
    static_cast<void>(readConfiguration(addSource("input", text),
                                        [](const std::string& name) { return name.size() == 4; }));
}

}  // namespace
}  // namespace fsmv

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace fsmv;
    static const std::map<std::string_view, void (*)(std::string_view)> parsers{
        {"model", fuzzModel},
        {"psl", fuzzPsl},
        {"feature_expression", fuzzFeatureExpression},

        {"editor", fuzzEditor},
        {"project_file", fuzzProjectFile},
        {"nusmv_output", fuzzNuSmvOutput},
        {"configuration", fuzzConfiguration},
        {"baseline", fuzzBaseline},
        {"fts4vmc", fuzzTransitionSystem<readFts4vmc>},
        {"vibes", fuzzTransitionSystem<readVibes>},
        {"uvl", fuzzFeatureModel<readUvl>},
        {"tvl", fuzzFeatureModel<readTvl>},
        {"dimacs", fuzzFeatureModel<readDimacs>},
        {"feature_ide", fuzzFeatureModel<readFeatureIde>}};
    tolerateRefusal([&] { parsers.at(FUZZED_PARSER)({data, size}); });
    return 0;
}
