#include "report/summary.h"

#include <fmt/format.h>

#include "report/inspection_summary.h"
#include "syntax/expr_printer.h"
#include "variants/configurations.h"
#include "variants/counting.h"
#include "variants/description.h"
#include "variants/values.h"
#include "verify/choices.h"
#include "verify/traces/simulation.h"

namespace fsmv {
namespace {

TraceSummary::Step stepInto(std::size_t position, const Counterexample& counterexample,
                            const FeatureSpace& space) {
    const Trace& trace = counterexample.trace;
    const std::size_t arrival = position < trace.states.size() ? position : *trace.loopStart;
    const Exprs& state = trace.states[arrival];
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
    for (const auto& [name, values, decidedBy] : counterexample.definitions) {
        if (!values[arrival]) continue;
        const bool changes = position == 0 || values[arrival] != values[position - 1];
        if (changes) step.definitions.push_back({std::string(name->text), toString(values[arrival])});
        if (!decidedBy[arrival].empty() && (changes || decidedBy[arrival] != decidedBy[position - 1]))
            step.causes.push_back({std::string(name->text), namesOf(space, decidedBy[arrival])});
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
                         summarise(line, counterexample.runnable),
                         counterexample.isRunnableExact};
    for (std::size_t position = 0; position < counterexample.decidedBy.size(); ++position) {
        summary.steps.push_back(stepInto(position, counterexample, line.space));
    }
    if (counterexample.continuation)
        summary.continuation = std::make_shared<TraceSummary>(summarise(line, *counterexample.continuation));
    return summary;
}

ViolatorSummary summarise(const ProductLine& line, const Violator& violator) {
    return {summarise(line, violator.variant),
            violator.counterexample ? std::optional(summarise(line, *violator.counterexample)) : std::nullopt,
            violator.isCounterexampleTooLong};
}

ConflictSummary summarise(const ProductLine& line, const ConflictExample& example) {
    ConflictSummary summary{summarise(line, example.variant)};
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

using Describe = std::function<SetSummary(const ProductLine&, const VariantSet&)>;

SetSummary counted(const ProductLine& line, const VariantSet& set) {
    if (set.empty()) return {.when = "FALSE", .amongSelected = "FALSE"};
    const BigInteger all(line.variantCount);
    const BigInteger count = set == line.variants ? all : BigInteger(line.configurations->count(set));
    return {count.str(), shareOf(count, all), set == line.valid ? std::optional("TRUE") : std::nullopt,
            set == line.variants ? std::optional("TRUE") : std::nullopt};
}

SpecSummary verdictsOf(const ProductLine& line, const Results& results, std::size_t index,
                       const Describe& describe) {
    const SpecResult& result = results.specs[index];
    SpecSummary summary{.spec = &line.model.specs[index],
                        .verdict = verdictOf(line, result),
                        .holds = describe(line, result.holds),
                        .violated = describe(line, result.violated),
                        .unknown = describe(line, unknownIn(line, result)),
                        .notApplicable = describe(line, result.notApplicable),
                        .vacuous = describe(line, result.vacuous),
                        .perhapsVacuous = describe(line, result.perhapsVacuous),
                        .whyVacuous = whyVacuous(result.vacuous, results.withoutInitialState)};
    summary.satisfied =
        result.notApplicable.empty() ? summary.holds : describe(line, result.holds - result.notApplicable);
    for (const auto& [value, variants] : result.values)
        summary.values.push_back({value, describe(line, variants)});
    if (!summary.unknown.empty()) summary.reason = result.reason;
    if (result.smallest) summary.smallest = {summarise(line, result.smallest->variant)};
    return summary;
}

void addVerdicts(Summary& summary, const std::vector<VariantSet>& known, const Describe& describeAnew) {
    const ProductLine& line = summary.line;
    // Many verdicts share their sets. The memo holds each set, so that no other gets its key.
    std::unordered_map<int, std::pair<VariantSet, SetSummary>> memo;
    const Describe describe = [&](const ProductLine& /*line*/, const VariantSet& set) {
        return memoised(memo, set.diagram().id(), [&] { return std::pair(set, describeAnew(line, set)); })
            .second;
    };
    summary.variants = describe(line, line.variants);
    summary.selected = diagramOf(line.space, line.variants);
    summary.satisfying = describe(line, satisfyingIn(line, summary.results));
    for (std::size_t spec = 0; spec < summary.results.specs.size(); ++spec)
        summary.specs.push_back(verdictsOf(line, summary.results, spec, describe));
    for (std::size_t spec = 0; spec < known.size(); ++spec) {
        const SpecResult& result = summary.results.specs[spec];
        summary.specs[spec].change = {
            describe(line, result.violated - known[spec]),
            describe(line, (result.holdsInEarnest() - result.perhapsVacuous) & known[spec])};
    }
    for (const Warning& warning : summary.results.warnings) {
        summary.warnings.push_back({warning});
        if (warning.variants) summary.warnings.back().variants = describe(line, *warning.variants);
    }
    if (const auto& inspection = summary.results.inspection)
        summary.inspection = std::make_shared<InspectionSummary>(
            summarise(line, *inspection, std::bind_front(describe, std::cref(line))));
}

void addExplanations(SpecSummary& summary, const ProductLine& line, const SpecResult& result) {
    const Interactions interactions = interactionsIn(line, result);
    summary.moreInteractions = interactions.rest;
    for (const auto& [features, dependent] : interactions.listed)
        summary.interactions.push_back({namesOf(line.space, features), namesOf(line.space, dependent)});
    // No constraint keeps a fault from happening.
    if (summary.violated.when && result.violated != line.variants && line.faults.empty())
        summary.exclusion = line.exclusions->excluding(line.space, result.violated, line.valid);
    if (summary.exclusion) {
        const VariantSet left = line.valid - result.violated;
        for (const std::size_t feature : line.space.deciding(left)) {
            if (!line.space.isBit(feature) && !left.meets(line.space.with(feature)) &&
                result.violated.meets(line.space.with(feature)))
                summary.killedFeatures.push_back(line.space.name(feature));
        }
    }
    if (!summary.violated.when) summary.violated.diagram = diagramOf(line.space, result.violated);
    summary.smallest = summarise(line, *result.smallest);
    if (result.smallestNew && summary.change) summary.change->smallest = summarise(line, *result.smallestNew);
}

/// An abstract feature says something once the user names it.
VariantSummary namesIn(const Configurations::Whole& whole, const Configurations& configurations) {
    VariantSummary summary;
    for (std::size_t i = 0; i < whole.size(); ++i) {
        const Configurations::NamedFeature& feature = configurations.features()[i];
        if (!whole[i]) continue;
        summary.all.push_back(feature.name);
        if ((feature.feature || !feature.isAbstract) && !configurations.isAlwaysOn(feature))
            summary.telling.push_back(feature.name);
    }
    return summary;
}

}  // namespace

Names namesOf(const FeatureSpace& space, const FeatureIndices& features) {
    Names names;
    for (const std::size_t feature : features) names.push_back(space.name(feature));
    return names;
}

VariantSummary summarise(const ProductLine& line, const Variant& variant) {
    return summarise(line, Configurations::Product{variant, line.configurations->completed(variant)});
}

VariantSummary summarise(const ProductLine& line, const Configurations::Product& product) {
    VariantSummary summary = namesIn(product.whole, *line.configurations);
    for (const Variable& parameter : line.space.parameters()) {
        summary.all.push_back(fmt::format("{}={}", parameter.name(),
                                          toString(valueIn(line.space, product.variant, parameter.ref))));
        summary.telling.push_back(summary.all.back());
    }
    return summary;
}

SimulationSummary summarise(const ProductLine& line, const Simulation& simulation) {
    return {summarise(line, simulation.variant), simulation.seed,
            simulation.path ? std::optional(summarise(line, *simulation.path)) : std::nullopt,
            simulation.endsInDeadEnd};
}

std::pair<Names, Names> verdictsOn(const Variant& variant, const Summary& summary) {
    std::pair<Names, Names> names;
    for (std::size_t spec = 0; spec < summary.specs.size(); ++spec) {
        const SpecResult& result = summary.results.specs[spec];
        if (summary.line.space.has(result.holds, variant)) continue;
        (summary.line.space.has(result.violated, variant) ? names.first : names.second)
            .push_back(summary.specs[spec].spec->name);
    }
    return names;
}

VariantSummary allFeaturesOf(const ProductLine& line) {
    return namesIn(Configurations::Whole(line.configurations->features().size(), true), *line.configurations);
}

SetSummary summarise(const ProductLine& line, const VariantSet& set) {
    constexpr std::size_t mostExamples = 3;
    SetSummary summary = counted(line, set);
    if (set.empty()) return summary;
    const FeatureSpace& space = line.space;
    summary.when = describeVariants(space, set, line.valid);
    summary.amongSelected =
        line.variants == line.valid ? summary.when : describeVariants(space, set, line.variants);
    for (VariantSet left = set; !(summary.when && summary.amongSelected) && !left.empty() &&
                                summary.examples.size() < mostExamples;) {
        const Variant example = line.configurations->smallest(left);
        summary.examples.push_back(summarise(line, example));
        left -= space.only(example);
    }
    return summary;
}

Summary described(Summary summary, const std::vector<VariantSet>& known) {
    const ProductLine& line = summary.line;
    const Results& results = summary.results;
    addVerdicts(summary, known,
                [](const ProductLine& own, const VariantSet& set) { return fsmv::summarise(own, set); });
    if (line.isOneVariant) summary.onlyVariant = summarise(line, line.space.anyMember(line.variants));
    for (std::size_t spec = 0; spec < results.specs.size(); ++spec) {
        if (results.specs[spec].smallest) addExplanations(summary.specs[spec], line, results.specs[spec]);
        for (ValueSummary& part : summary.specs[spec].values) {
            if (!part.variants.when)
                part.variants.diagram = diagramOf(line.space, results.specs[spec].values.at(part.value));
        }
        if (const auto& worst = results.specs[spec].worstCase)
            summary.specs[spec].worstCase = {worst->value, summarise(line, worst->variant),
                                             summarise(line, worst->path), worst->start};
        if (const auto& witness = results.specs[spec].witness) {
            summary.specs[spec].witness = {summarise(line, witness->variant), abbreviated(witness->formula),
                                           summarise(line, witness->path),
                                           witness->trueAtEnd ? abbreviated(witness->trueAtEnd) : ""};
        }
    }
    for (std::size_t i = 0; i < results.warnings.size(); ++i) {
        if (const auto& example = results.warnings[i].example)
            summary.warnings[i].example = summarise(line, *example);
    }
    return summary;
}

void addChangedValues(Summary& summary, const std::vector<Values>& known) {
    for (std::size_t spec = 0; spec < known.size(); ++spec) {
        if (summary.specs[spec].spec->kind != Section::Compute) continue;
        std::vector<ValueSummary>& changes = summary.specs[spec].changedValues.emplace();
        for (const auto& [earlier, then] : known[spec]) {
            for (const auto& [value, now] : summary.results.specs[spec].values) {
                if (value != earlier && then.meets(now))
                    changes.push_back({value, summarise(summary.line, then & now), earlier});
            }
        }
    }
}

Summary onlyCounted(Summary summary, const std::vector<VariantSet>& known) {
    addVerdicts(summary, known, counted);
    return summary;
}

Summary withOneViolatorEach(Summary summary, const std::vector<VariantSet>& known,
                            const std::string& reason) {
    const ProductLine& line = summary.line;
    const Results& results = summary.results;
    const SetSummary none = counted(line, {});
    summary.variants = counted(line, line.variants);
    for (std::size_t index = 0; index < results.specs.size(); ++index) {
        const SpecResult& result = results.specs[index];
        SpecSummary spec{.spec = &line.model.specs[index],
                         .holds = none,
                         .violated = none,
                         .unknown = summary.variants,
                         .reason = reason,
                         .notApplicable = none,
                         .vacuous = none,
                         .perhapsVacuous = none};
        bool isKnown = false;
        if (result.holds == line.variants && result.values.empty()) {
            spec.verdict = Verdict::Holds;
            std::swap(spec.holds, spec.unknown);
            if (!result.notApplicable.empty() || !result.vacuous.empty() || !result.perhapsVacuous.empty())
                spec.perhapsVacuous = spec.holds;
        } else if (!result.violated.empty()) {
            const Variant example = line.space.anyMember(result.violated);
            spec.verdict = Verdict::Violated;
            spec.violated = counted(line, line.space.only(example));
            const BigInteger others = BigInteger(line.variantCount) - BigInteger(spec.violated.count);
            spec.unknown = others == 0 ? none : SetSummary{others.str(), 1 - spec.violated.share};
            isKnown = !known.empty() && line.space.has(known[index], example);
        }
        spec.satisfied = spec.holds;
        if (!known.empty()) spec.change = {isKnown ? none : spec.violated, none};
        summary.specs.push_back(std::move(spec));
    }
    for (const Warning& warning : results.warnings) summary.warnings.push_back({warning});
    if (results.inspection) {
        summary.inspection = std::make_shared<InspectionSummary>(
            summarise(line, Inspection{.shortfall = reason}, std::bind_front(counted, std::cref(line))));
    }
    return summary;
}

TraceSummary joined(TraceSummary trace) {
    if (!trace.falseAtEnd.empty())
        trace.steps.back().falseHere.push_back(std::exchange(trace.falseAtEnd, {}));
    if (!trace.continuation) return trace;
    TraceSummary rest = joined(*trace.continuation);
    std::ranges::copy(rest.steps.front().falseHere, std::back_inserter(trace.steps.back().falseHere));
    if (rest.loopStart) *rest.loopStart += trace.steps.size() - 1;
    rest.steps.erase(rest.steps.begin());
    rest.steps.insert(rest.steps.begin(), trace.steps.begin(), trace.steps.end());
    rest.isRunnableExact = rest.isRunnableExact && trace.isRunnableExact;
    return rest;
}

std::string inWords(const SetSummary& set) {
    std::string count = set.count + (set.count == "1" ? " variant" : " variants");
    if (set.amongSelected == "TRUE") return set.count == "1" ? "the only variant" : "all " + count;
    if (set.amongSelected) return fmt::format("{}: {}", count, *set.amongSelected);
    if (set.examples.empty()) return count;
    Names examples;
    for (const VariantSummary& example : set.examples) examples.push_back(inBraces(example.telling));
    return fmt::format("{} with no short description, such as {}", count, fmt::join(examples, ", "));
}

std::string inWords(const InteractionSummary& interaction) {
    const auto& [features, dependent] = interaction;
    if (dependent.empty()) return inBraces(features) + " are harmless alone and violate it together";
    Names harmless = features;
    std::erase_if(harmless, [&](const std::string& name) {
        return std::ranges::count(interaction.dependent, name) > 0;
    });
    return fmt::format("{} violate it together; {} cannot be had alone, and {} {} harmless alone",
                       inBraces(features), fmt::join(dependent, " and "), fmt::join(harmless, " and "),
                       harmless.size() == 1 ? "is" : "are");
}

std::string inWords(const WorstCaseSummary& worst, bool hasFeatures) {
    return fmt::format("a path with the value {}{}, counted from state {}", toString(worst.value),
                       hasFeatures ? " in the variant " + inBraces(worst.variant.telling) : "",
                       worst.start + 1);
}

std::string rangeOf(const std::vector<ValueSummary>& values) {
    const Delay lowest = values.front().value;
    const Delay highest = values.size() > 1 && values.back().value == Delay::Undefined
                              ? values.end()[-2].value
                              : values.back().value;
    return toString(lowest) + (highest == lowest ? "" : " to " + toString(highest));
}

std::string roughly(const std::string& count, std::size_t mostDigits) {
    return count.size() <= mostDigits ? count : fmt::format("{}.{}e{}", count[0], count[1], count.size() - 1);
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

std::string_view moreInteractionsInWords(const SpecSummary& spec) {
    if (spec.interactions.empty() || spec.moreInteractions == Interactions::Rest::None) return {};
    return spec.moreInteractions == Interactions::Rest::Some ? "there are more interactions than these"
                                                             : "there may be more interactions than these";
}

std::string plainestInWords(const VariantSummary& variant) {
    return variant.all.empty() ? "the base model, with no feature" : "the one with no optional feature";
}

std::string inBraces(const Names& features) {
    return fmt::format("{{{}}}", fmt::join(features, ", "));
}

}  // namespace fsmv
