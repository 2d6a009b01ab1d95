#include "report/summary.h"

#include <fmt/format.h>

#include "syntax/expr_printer.h"
#include "variants/counting.h"
#include "variants/description.h"
#include "verify/interactions.h"

namespace fsmv {
namespace {

Names namesOf(const FeatureSpace& space, const FeatureIndices& features) {
    Names names;
    for (const std::size_t feature : features) names.push_back(space.name(feature));
    return names;
}

TraceSummary::Step stepInto(std::size_t position, const Counterexample& counterexample,
                            const FeatureSpace& space) {
    const Trace& trace = counterexample.trace;
    const Exprs& state = trace.states[position < trace.states.size() ? position : *trace.loopStart];
    TraceSummary::Step step;
    for (std::size_t column = 0; column < trace.variables.size(); ++column) {
        const std::string name(trace.variables[column]->text);
        if (!trace.variables[column].has(ReadsInput)) {
            if (position == 0 || state[column] != trace.states[position - 1][column])
                step.changes.push_back({name, toString(state[column])});
        } else if (position == 1 || (position > 1 && trace.states[position - 1][column] !=
                                                         trace.states[position - 2][column])) {
            step.inputs.push_back({name, toString(trace.states[position - 1][column])});
        }
    }
    for (const auto& [column, features] : counterexample.decidedBy[position]) {
        step.causes.push_back(
            {column < trace.variables.size() ? std::string(trace.variables[column]->text) : "",
             namesOf(space, features)});
    }
    return step;
}

TraceSummary summarise(const ProductLine& line, const Counterexample& counterexample) {
    const Trace& trace = counterexample.trace;
    TraceSummary summary{{},
                         trace.loopStart,
                         trace.falseAtEnd ? abbreviated(trace.falseAtEnd) : "",
                         summarise(line, counterexample.runnable)};
    for (std::size_t position = 0; position < counterexample.decidedBy.size(); ++position) {
        summary.steps.push_back(stepInto(position, counterexample, line.space));
    }
    return summary;
}

SpecSummary summarise(const ProductLine& line, const Spec& spec, const SpecResult& result) {
    SpecSummary summary{&spec, verdictOf(line, result), summarise(line, result.holds),
                        summarise(line, result.violated), summarise(line, unknownIn(line, result))};
    if (!summary.unknown.empty()) summary.reason = result.reason;
    if (result.violated.empty()) return summary;
    summary.smallest = featureNames(line.space, line.space.smallest(result.violated));
    for (const FeatureIndices& features : interactionsIn(line, result))
        summary.interactions.push_back(namesOf(line.space, features));
    summary.counterexampleIsTooLong = result.counterexampleIsTooLong;
    if (result.counterexample) summary.counterexample = summarise(line, *result.counterexample);
    return summary;
}

}  // namespace

SetSummary summarise(const ProductLine& line, const VariantSet& set) {
    constexpr std::size_t mostExamples = 3;
    const FeatureSpace& space = line.space;
    const BigInteger count = countOf(space, set);
    SetSummary summary{count.str(), shareOf(count, countOf(space, line.variants)),
                       describeVariants(space, set, line.valid)};
    for (VariantSet left = set; !summary.when && !left.empty() && summary.examples.size() < mostExamples;) {
        const Variant example = space.smallest(left);
        summary.examples.push_back(featureNames(space, example));
        left -= space.only(example);
    }
    return summary;
}

Summary summarise(const ProductLine& line, const Results& results, Method method, std::string engine) {
    Summary summary{line, results, method, std::move(engine), summarise(line, line.variants)};
    for (std::size_t spec = 0; spec < results.specs.size(); ++spec)
        summary.specs.push_back(summarise(line, line.model.specs[spec], results.specs[spec]));
    for (const Warning& warning : results.warnings) {
        summary.warnings.push_back({warning.message, warning.variants
                                                         ? std::optional(summarise(line, *warning.variants))
                                                         : std::nullopt});
    }
    return summary;
}

std::string inWords(const SetSummary& set) {
    const std::string count = set.count + (set.count == "1" ? " variant" : " variants");
    if (set.when == "TRUE") return set.count == "1" ? "the only variant" : "all " + count;
    if (set.when) return fmt::format("{}: {}", count, *set.when);
    Names examples;
    for (const Names& example : set.examples) examples.push_back(inBraces(example));
    return fmt::format("{} with no short description, such as {}", count, fmt::join(examples, ", "));
}

std::string inBraces(const Names& features) {
    return fmt::format("{{{}}}", fmt::join(features, ", "));
}

}  // namespace fsmv
