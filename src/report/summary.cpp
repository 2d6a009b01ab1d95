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

ConflictSummary summarise(const ProductLine& line, const ConflictExample& example) {
    ConflictSummary summary{featureNames(line.space, example.variant)};
    if (example.path) summary.path = summarise(line, *example.path);
    for (const auto& [label, where, features] : example.parts) {
        Names& names = summary.parts.emplace_back(ConflictSummary::Part{label, where, {}}).features;
        for (const Expr feature : features) names.push_back(line.space.name(feature.featureIndex()));
    }
    return summary;
}

std::string whyVacuous(const VariantSet& vacuous, const VariantSet& withoutInitialState) {
    if (withoutInitialState.contains(vacuous)) return "there is no initial state";
    return vacuous.meets(withoutInitialState) ? "there is no initial state, or no fair infinite path"
                                              : "there is no fair infinite path";
}

SpecSummary summarise(const ProductLine& line, const Results& results, std::size_t index) {
    const Spec& spec = line.model.specs[index];
    const SpecResult& result = results.specs[index];
    SpecSummary summary{&spec, verdictOf(line, result), summarise(line, result.holds),
                        summarise(line, result.violated), summarise(line, unknownIn(line, result))};
    if (!summary.unknown.empty()) summary.reason = result.reason;
    summary.notApplicable = summarise(line, result.notApplicable);
    summary.vacuous = summarise(line, result.vacuous);
    summary.perhapsVacuous = summarise(line, result.perhapsVacuous);
    summary.whyVacuous = whyVacuous(result.vacuous, results.withoutInitialState);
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
    if (set.empty()) return {.when = "FALSE"};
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
        summary.specs.push_back(summarise(line, results, spec));
    for (const Warning& warning : results.warnings) {
        Summary::Caution& caution = summary.warnings.emplace_back(Summary::Caution{warning.message});
        if (warning.variants) caution.variants = summarise(line, *warning.variants);
        if (warning.example) caution.example = summarise(line, *warning.example);
    }
    return summary;
}

Summary summariseBriefly(const ProductLine& line, const Results& results, Method method, std::string engine) {
    const BigInteger all = countOf(line.space, line.variants);
    const auto counted = [&](const VariantSet& set) -> SetSummary {
        if (set.empty()) return summarise(line, set);
        const BigInteger count = countOf(line.space, set);
        return {count.str(), shareOf(count, all), set == line.valid ? std::optional("TRUE") : std::nullopt};
    };
    Summary summary{line, results, method, std::move(engine), counted(line.variants)};
    for (const SpecResult& result : results.specs) {
        SpecSummary& spec = summary.specs.emplace_back(
            SpecSummary{.spec = &line.model.specs[summary.specs.size()],
                        .verdict = verdictOf(line, result),
                        .holds = counted(result.holds),
                        .violated = counted(result.violated),
                        .unknown = counted(unknownIn(line, result)),
                        .notApplicable = counted(result.notApplicable),
                        .vacuous = counted(result.vacuous),
                        .perhapsVacuous = counted(result.perhapsVacuous),
                        .whyVacuous = whyVacuous(result.vacuous, results.withoutInitialState)});
        if (!spec.unknown.empty()) spec.reason = result.reason;
        if (!result.violated.empty())
            spec.smallest = featureNames(line.space, line.space.smallest(result.violated));
    }
    for (const Warning& warning : results.warnings)
        summary.warnings.push_back(
            {warning.message, warning.variants ? std::optional(counted(*warning.variants)) : std::nullopt});
    return summary;
}

std::string inWords(const SetSummary& set) {
    std::string count = set.count + (set.count == "1" ? " variant" : " variants");
    if (set.when == "TRUE") return set.count == "1" ? "the only variant" : "all " + count;
    if (set.when) return fmt::format("{}: {}", count, *set.when);
    if (set.examples.empty()) return count;
    Names examples;
    for (const Names& example : set.examples) examples.push_back(inBraces(example));
    return fmt::format("{} with no short description, such as {}", count, fmt::join(examples, ", "));
}

std::string inWords(const ConflictSummary::Part& part) {
    return fmt::format("{} at {}{}{}", part.label, describe(part.where),
                       part.features.empty() ? "" : ", with ", fmt::join(part.features, " and "));
}

std::vector<std::pair<std::string, std::string>> caveatsOf(const SpecSummary& spec, bool hasFeatures) {
    std::vector<std::pair<std::string, std::string>> caveats;
    const auto add = [&](const std::string& label, const SetSummary& set, const std::string& reason) {
        if (set.empty()) return;
        caveats.emplace_back(hasFeatures ? label + " for" : label + ":",
                             hasFeatures ? fmt::format("{} ({})", inWords(set), reason) : reason);
    };
    add("vacuous", spec.vacuous, spec.whyVacuous);
    add("perhaps vacuous", spec.perhapsVacuous,
        "the search for an initial state and a fair path was cut short");
    add("not applicable", spec.notApplicable, "its feature is off");
    return caveats;
}

std::string inBraces(const Names& features) {
    return fmt::format("{{{}}}", fmt::join(features, ", "));
}

}  // namespace fsmv
