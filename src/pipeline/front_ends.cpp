#include "pipeline/front_ends.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "syntax/diagnostic.h"
#include "syntax/parser.h"
#include "verify/inspection/inspectors.h"

namespace fsmv {
namespace {

/// Adds what a front end generates, once all text is read.
using Completion = std::function<void(Program&, FormatTraits&)>;

struct FrontEnd {
    bool (*takes)(const Source&);
    Completion (*read)(const Source&, Program&);
};

Completion readText(const Source& source, Program& program) {
    parseInto(program, source);
    return [](Program&, FormatTraits&) {};
}

template <FileKind Kind, TransitionSystem (*Read)(const Source&)>
constexpr FrontEnd transitionSystemIn{
    [](const Source& source) { return kindOf(source) == Kind; },
    [](const Source& source, Program&) -> Completion {
        return [&source, system = std::make_shared<TransitionSystem>(Read(source))](Program& program,
                                                                                    FormatTraits& traits) {
            if (traits.conversion)
                throw InputError(source.at(std::size_t{0}), "only one transition system can be given");
            addTransitionSystem(program, *system);
            if (system->featureModel) traits.constraintFormat = Kind;
            traits.conversion = {&source, [system](const ProductLine& line, Questionnaire& questions) {
                                     return inspectTransitions(*system, line, questions);
                                 }};
        };
    }};

/// A file of no known kind is fNuSMV too, whose parser then says what is wrong with it.
constexpr std::array frontEnds{
    FrontEnd{[](const Source& source) {
                 return startsAsModel(source) || isAnyOf(kindOf(source), FileKind::Model, FileKind::Unknown);
             },
             readText},
    transitionSystemIn<FileKind::Fts4vmc, readFts4vmc>, transitionSystemIn<FileKind::Vibes, readVibes>};

}  // namespace

Reading readSources(const std::vector<const Source*>& sources, Program start, bool needsOutline) {
    Reading reading{std::move(start)};
    std::vector<Completion> completions;
    for (const Source* source : sources) {
        const auto* frontEnd =
            std::ranges::find_if(frontEnds, [&](const FrontEnd& each) { return each.takes(*source); });
        if (frontEnd == frontEnds.end()) {
            const FileKind kind = kindOf(*source);
            throw InputError(source->at(std::size_t{0}),
                             fmt::format("this is {}, not a behavioural model", describe(kind)),
                             kind == FileKind::Configuration ? "give it with --configuration"
                                                             : "give it with --feature-model");
        }
        completions.push_back(frontEnd->read(*source, reading.program));
    }
    if (needsOutline) reading.outline.emplace(reading.program);
    for (const Completion& complete : completions) complete(reading.program, reading.traits);
    return reading;
}

}  // namespace fsmv
