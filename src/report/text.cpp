#include "report/text.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/terms/codes.h"
#include "report/inspection_summary.h"
#include "report/text_choices.h"
#include "report/text_layout.h"
#include "report/text_table.h"
#include "report/text_traces.h"
#include "syntax/diagnostic.h"
#include "syntax/encoding.h"
#include "variants/configurations.h"
#include "variants/values.h"

namespace fsmv {
namespace {

std::string textWitness(const WitnessSummary& witness, bool hasFeatures) {
    return fmt::format(
               "  witness of {}{}:\n", onOneLine(witness.formula),
               hasFeatures ? ", in the variant " + onOneLine(inBraces(witness.variant.telling)) : "") +
           textTrace(witness.path, hasFeatures, witness.trueAtEnd);
}

std::string textPaths(const SpecSummary& spec, bool hasFeatures) {
    const std::optional<ViolatorSummary>& violator = spec.explained();
    std::string text;
    if (violator && violator->isCounterexampleTooLong)
        text += "  the counterexample has too many steps to show\n";
    if (violator && violator->counterexample)
        text += "  counterexample (later states list only what changes):\n" +
                folded(textTrace(*violator->counterexample, hasFeatures));
    if (const auto& worst = spec.worstCase)
        text += folded(fmt::format("  {}:\n", onOneLine(inWords(*worst, hasFeatures))) +
                       textTrace(worst->path, hasFeatures));
    if (spec.witness) text += folded(textWitness(*spec.witness, hasFeatures));
    return text;
}

/// It is to be pasted, so it stays on one line.
std::string textExclusion(const SpecSummary& spec) {
    constexpr std::size_t longestShown = 400;
    if (spec.exclusion->text.size() > longestShown)
        return "  the constraint that excludes the violating variants is long; --json and --html have it\n";
    return fmt::format("  to exclude the violating variants, add to {}:\n    {}\n", spec.exclusion->place,
                       onOneLine(spec.exclusion->text)) +
           (spec.killedFeatures.empty() ? ""
                                        : wrapped("  but then no valid variant has ", spec.killedFeatures));
}

/// For violations that the baseline has.
std::string textKnown(const SpecSummary& spec, bool hasFeatures) {
    std::string text = fmt::format("{}: VIOLATED, as in the baseline", onOneLine(spec.spec->name));
    if (hasFeatures) text += ", by " + onOneLine(inWords(spec.violated));
    if (!spec.change->fixed.empty()) text += "\n  fixed for " + onOneLine(inWords(spec.change->fixed));
    return folded(text + '\n');
}

std::string textValues(const std::vector<ValueSummary>& values, bool hasFeatures) {
    constexpr std::size_t shownAtEachEnd = 15;
    const auto labelOf = [](const ValueSummary& part) {
        return (part.earlier ? fmt::format("was {}, is ", toString(*part.earlier)) : "") +
               toString(part.value);
    };
    std::size_t labelWidth = 0;
    std::size_t countWidth = 0;
    for (const ValueSummary& part : values) {
        labelWidth = std::max(labelWidth, labelOf(part).size());
        countWidth = std::max(countWidth, part.variants.count.size());
    }
    std::string text;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (i >= shownAtEachEnd && i + shownAtEachEnd < values.size()) {
            if (i == shownAtEachEnd)
                text += fmt::format("  ... {} more; --json and --html have them all\n",
                                    values.size() - 2 * shownAtEachEnd);
        } else if (hasFeatures) {
            text += fmt::format("  {:<{}}  {}\n", labelOf(values[i]),
                                labelWidth + countWidth - values[i].variants.count.size(),
                                onOneLine(inWords(values[i].variants)));
        } else {
            text += fmt::format("  {}\n", labelOf(values[i]));
        }
    }
    return text;
}

std::string textConflict(const ConflictSummary& conflict, bool hasFeatures) {
    std::string text =
        hasFeatures ? fmt::format("  in the variant {}:\n", onOneLine(inBraces(conflict.variant.telling)))
                    : "";
    if (conflict.path) text += textSteps(*conflict.path);
    text += fmt::format("  {}\n", conflictInWords(conflict));
    for (const ConflictSummary::Part& part : conflict.parts)
        text += fmt::format("    {}\n", onOneLine(inWords(part)));
    return text;
}

std::string textInspection(const InspectionSummary& inspection, bool hasFeatures) {
    constexpr std::size_t mostListed = 30;
    std::string text = "\n";
    for (const auto& [label, words] : statesInWords(inspection, hasFeatures))
        text += (text == "\n" ? label + ": " : "  " + label + ' ') + onOneLine(words) + '\n';
    for (const InspectionSummary::Group& group : inspection.groups) {
        if (!inspection.shows(group)) continue;
        const std::size_t count = group.entries.size();
        text += group.heading() + '\n';
        for (const InspectionSummary::Entry& entry :
             std::span(group.entries).first(std::min(count, mostListed))) {
            const std::string place = placeOf(*entry.finding);
            text +=
                fmt::format("  {}\n", onOneLine(place + (place.empty() ? "" : ": ") + entry.finding->text));
            for (const std::string& remark : remarksOn(entry, group, hasFeatures))
                text += fmt::format("    {}\n", onOneLine(remark));
        }
        if (count > mostListed)
            text += fmt::format("  ... {} more; --json and --html have them all\n", count - mostListed);
    }
    if (!inspection.shortfall.empty())
        text += fmt::format("The inspection is not complete: {}.\n", inspection.shortfall);
    return text;
}

std::string textChanges(const std::vector<SpecSummary>& specs) {
    Names worse;
    Names better;
    Names changed;
    for (const SpecSummary& spec : specs) {
        if (!spec.change) return {};
        if (!spec.change->newlyViolated.empty()) worse.push_back(spec.spec->name);
        if (spec.changedValues && !spec.changedValues->empty()) changed.push_back(spec.spec->name);
        if (!spec.change->fixed.empty())
            better.push_back(spec.spec->name +
                             (spec.verdict == Verdict::Holds && spec.vacuous.empty() ? "" : " (in part)"));
    }
    return (worse.empty() ? "No violation is new since the baseline.\n"
                          : wrapped("New since the baseline: ", worse)) +
           (better.empty() ? "" : wrapped("Fixed since the baseline: ", better)) +
           (changed.empty() ? "" : wrapped("Values have changed since the baseline: ", changed));
}

std::string textPart(const ProductLine& line, const PlanNode& part, std::set<std::string>& introduced) {
    introduced.insert(part.name);
    const bool isParentNew = part.parent && !introduced.contains(part.parent->name);
    const std::string origin = part.parent ? fmt::format(" ({}: {})", part.parent->name, part.origin) : "";
    return (isParentNew ? textPart(line, *part.parent, introduced) : "") +
           onOneLine(fmt::format("{}{}: {}", part.name, origin, inWords(summarise(line, part.variants)))) +
           '\n';
}

std::string projectOf(const ProductLine& line) {
    return line.projectFile.empty() ? "" : fmt::format(" Project file {}.", onOneLine(line.projectFile));
}

std::string textNote(const ProductLine& line) {
    const std::string note = noteOnBehaviour(line);
    return note.empty() ? note : folded(note + '\n');
}

std::string sizeOf(const ProductLine& line, const std::string& projection = {}) {
    if (!isFamily(line)) return "A model without features.";
    const Configurations& configurations = *line.configurations;
    Names sizes;
    if (!configurations.features().empty())
        sizes.push_back(plural(configurations.features().size(), "feature"));
    if (!line.space.parameters().empty())
        sizes.push_back(plural(line.space.parameters().size(), "parameter"));
    return fmt::format("{}, {} variant{}{}{}.", fmt::join(sizes, ", "), line.variantCount,
                       line.variantCount == "1" ? "" : "s",
                       configurations.countsAllFeatures() ? "" : " of the behavioural features",
                       line.variants == line.valid ? "" : " within the projection" + projection);
}

}  // namespace

std::string noteOnBehaviour(const ProductLine& line) {
    if (line.featuresWithoutBehaviour.empty()) return {};
    return onOneLine("Only the feature model has " + firstFew(line.featuresWithoutBehaviour) +
                     ", which no file defines or reads.");
}

std::string headline(const Summary& summary) {
    std::string projection = summary.variants.when ? " " + onOneLine(*summary.variants.when) : "";
    const Names& written = summary.line.projections;
    const std::string asWritten = onOneLine(
        written.size() == 1 ? " " + written.front() : fmt::format(" ({})", fmt::join(written, ") & (")));
    if (!written.empty() && (projection.empty() || asWritten.size() < projection.size()))
        projection = asWritten;
    if (summary.line.shipped.size() > 1)
        projection = fmt::format(" on {} configurations", summary.line.shipped.size());
    if (summary.onlyVariant) projection = " " + onOneLine(inBraces(summary.onlyVariant->telling));
    return fmt::format("{} Method {}, engine {}.{}", sizeOf(summary.line, projection), nameOf(summary.method),
                       summary.engine, projectOf(summary.line));
}

std::string inWords(const ProductLine& line, const Summary::Caution& warning) {
    if (!warning.variants || !isFamily(line)) return warning.message;
    return fmt::format("{} (in {})", warning.message, inWords(*warning.variants));
}

std::string conflictInWords(const ConflictSummary& conflict) {
    return fmt::format(
        "no {} satisfies {}:",
        conflict.path ? fmt::format("step from state {}", conflict.path->steps.size()) : "first state",
        conflict.parts.size() == 1 ? "this" : "all of these");
}

std::string textSpec(const SpecSummary& spec, bool hasFeatures) {
    constexpr std::size_t longestFormula = 400;
    const std::string& formula = spec.spec->text;
    std::string text = fmt::format("{}: {}\n  {} {}{}\n", onOneLine(spec.spec->name),
                                   spec.verdict == Verdict::Violated ? "VIOLATED" : nameOf(spec.verdict),
                                   kindName(*spec.spec), excerptOf(formula, longestFormula),
                                   formula.size() > longestFormula ? " ..." : "");
    if (!spec.values.empty())
        text = fmt::format("{}: {}\n", onOneLine(spec.spec->name), excerptOf(formula, longestFormula));
    const auto row = [&](std::string_view label, const SetSummary& set) {
        if (hasFeatures && !set.empty()) text += fmt::format("  {} {}\n", label, onOneLine(inWords(set)));
    };
    if (spec.cutSets && !spec.violated.empty()) text += textCutSets(*spec.cutSets);
    row("violated by", spec.violated);
    if (spec.change) row("new for    ", spec.change->newlyViolated);
    if (spec.values.empty()) row("holds for  ", spec.satisfied);
    text += textValues(spec.values, hasFeatures);
    if (spec.changedValues && !spec.changedValues->empty())
        text += "  changed since the baseline:\n" + textValues(*spec.changedValues, hasFeatures);
    if (spec.change) row("fixed for  ", spec.change->fixed);
    for (const auto& [label, caveat] : caveatsOf(spec, hasFeatures))
        text += fmt::format("  {} {}\n", label, onOneLine(caveat));
    row("unknown for", spec.unknown);
    if (!spec.reason.empty()) text += fmt::format("  why unknown: {}\n", spec.reason);
    for (const InteractionSummary& interaction : spec.interactions)
        text += fmt::format("  feature interaction: {}\n", onOneLine(inWords(interaction)));
    if (const std::string_view more = moreInteractionsInWords(spec); !more.empty())
        text += fmt::format("  {}\n", more);
    const std::optional<ViolatorSummary>& violator = spec.explained();
    if (violator && hasFeatures) {
        text += wrapped(spec.change && spec.change->smallest ? "  smallest new violating variant: "
                                                             : "  smallest violating variant: ",
                        violator->variant.telling.empty() ? Names{plainestInWords(violator->variant)}
                                                          : violator->variant.telling);
    }
    text = folded(text);
    if (spec.exclusion) text += textExclusion(spec);
    return text + textPaths(spec, hasFeatures);
}

std::string textVerdicts(const Summary& summary) {
    std::string text = folded(headline(summary) + '\n') + textNote(summary.line);
    if (summary.method == Method::Paper) text += fmt::format("{}\n", unsoundNotice);
    std::string known;
    for (const SpecSummary& spec : summary.specs) {
        if (!spec.violated.empty() && spec.blamed().empty() && spec.unknown.empty()) {
            known += textKnown(spec, isFamily(summary.line));
        } else {
            text += '\n' + textSpec(spec, isFamily(summary.line));
        }
    }
    return known.empty() ? text : text + '\n' + known;
}

std::string textAfterVerdicts(const Summary& summary) {
    std::string text =
        summary.inspection ? folded(textInspection(*summary.inspection, isFamily(summary.line))) : "";
    if (summary.specs.empty() && summary.inspection) return text + textChoices(summary);
    if (summary.specs.empty())
        return text +
               "\nThere is no specification to check. Add one, or give a formula with --ctl or --ltl.\n" +
               textChoices(summary);
    Names tally;
    for (const Verdict verdict : {Verdict::Violated, Verdict::Unknown, Verdict::Holds}) {
        const auto count = std::ranges::count(summary.specs, verdict, &SpecSummary::verdict);
        if (count > 0)
            tally.push_back(fmt::format("{} {}", count,
                                        verdict == Verdict::Holds && count > 1 ? "hold" : nameOf(verdict)));
    }
    const auto vacuous =
        std::ranges::count_if(summary.specs, [](const SpecSummary& spec) { return !spec.vacuous.empty(); });
    return text +
           fmt::format("\n{}: {}.{}\n", plural(summary.specs.size(), "specification"), fmt::join(tally, ", "),
                       vacuous > 0 ? fmt::format(" {} a vacuous verdict.",
                                                 vacuous == 1 ? "1 has" : fmt::format("{} have", vacuous))
                                   : "") +
           textChanges(summary.specs) + textTable(summary) + textChoices(summary);
}

std::string textWarning(const std::string& message, Concern concern) {
    return fmt::format("warning: {} [{}]\n", onOneLine(message), codeOf(concern));
}

std::string textWarnings(const Summary& summary) {
    std::string text;
    for (const Summary::Caution& warning : summary.warnings) {
        text += textWarning(inWords(summary.line, warning), warning.concern);
        if (warning.example) text += textConflict(*warning.example, isFamily(summary.line));
    }
    return folded(text);
}

std::string textListing(const ProductLine& line) {
    std::string text = sizeOf(line) + projectOf(line) + '\n' + textNote(line);
    const auto [all, telling] = allFeaturesOf(line);
    if (!all.empty()) text += "\nFeatures:\n";
    if (!telling.empty()) text += wrapped("  ", telling);
    if (all.size() > telling.size())
        text += fmt::format("  ({} abstract or always on; --json lists them)\n", all.size() - telling.size());
    if (!line.space.parameters().empty()) text += "\nParameters:\n";
    for (const Variable& parameter : line.space.parameters())
        text += fmt::format("  {} : {}\n", onOneLine(parameter.name()), onOneLine(valuesInWords(parameter)));
    text += line.model.specs.empty() ? "\nNo specifications.\n" : "\nSpecifications:\n";
    for (const Spec& spec : line.model.specs) {
        text += fmt::format("  {:>3}  {}  {} {}\n", spec.number, onOneLine(spec.name), kindName(spec),
                            onOneLine(spec.text));
    }
    return text;
}

std::string textSimulation(const ProductLine& line, const SimulationSummary& simulation) {
    const std::string subject =
        isFamily(line) ? "variant " + onOneLine(inBraces(simulation.variant.telling)) : "model";
    if (!simulation.path) return fmt::format("The {} has no initial state.\n", subject);
    const std::size_t length = simulation.path->steps.size();
    return fmt::format("A random run of the {}, from seed {} (later states list only what changes):\n",
                       subject, simulation.seed) +
           textSteps(*simulation.path, length) +
           (simulation.endsInDeadEnd ? fmt::format("    -- state {} is a dead end\n", length) : "");
}

std::string runInWords(const ProductLine& line, const PlanStep& step) {
    Names kept;
    for (const Expr variable : variablesOf(line.space, step.kept))
        kept.push_back(onOneLine(line.space.name(variable.featureIndex())));
    return step.run + (kept.empty() ? " run" : fmt::format(" run with {} concrete", fmt::join(kept, ", ")));
}

std::string decisionsInWords(const ProductLine& line, const PlanStep& step) {
    Names decided;
    for (const auto& [spec, holds, violated] : step.decisions) {
        const std::string& name = line.model.specs[spec].name;
        if (!holds.empty())
            decided.push_back(fmt::format("{} {} for {}", name,
                                          isCheckable(line.model.specs[spec]) ? "holds" : "has its value",
                                          line.configurations->count(holds)));
        if (!violated.empty())
            decided.push_back(
                fmt::format("{} is violated by {}", name, line.configurations->count(violated)));
    }
    return decided.empty() ? "nothing new" : fmt::format("{}", fmt::join(decided, "; "));
}

std::string textStep(const ProductLine& line, const PlanStep& step, std::set<std::string>& introduced) {
    Names asked;
    for (const PlanStep::Decision& decision : step.decisions)
        asked.push_back(line.model.specs[decision.spec].name);
    const std::string work = step.work == 0 ? "" : fmt::format(", work {}", step.work);
    return textPart(line, {step.partition, step.variants, step.origin, step.parent}, introduced) +
           wrapped(fmt::format("  {}, {:.2f} s{}, on ", runInWords(line, step), step.seconds, work), asked) +
           fmt::format("  decided: {}\n", onOneLine(decisionsInWords(line, step)));
}

}  // namespace fsmv
