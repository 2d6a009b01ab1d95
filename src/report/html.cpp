#include "report/html.h"

#include <fmt/format.h>

#include <algorithm>

#include "report/choice_summary.h"
#include "report/html_figures.h"
#include "report/html_style.h"
#include "report/inspection_summary.h"
#include "report/text.h"

namespace fsmv {
namespace {

std::string code(std::string_view text) {
    return "<code>" + escapeHtml(text) + "</code>";
}

std::string notice(std::string_view text) {
    return R"(<p class="notice">)" + escapeHtml(text) + "</p>";
}

std::string countCell(const SetSummary& set) {
    constexpr std::size_t longestUnbroken = 9;
    return fmt::format(R"(<td class="number{}">{}</td>)", set.count.size() > longestUnbroken ? " long" : "",
                       set.count);
}

std::string answerLabel(const SpecSummary& spec) {
    return spec.values.empty() || !spec.unknown.empty() ? verdictLabel(spec.verdict) : rangeOf(spec.values);
}

std::string overview(const Summary& summary) {
    const bool allApply = std::ranges::all_of(summary.specs, &SetSummary::empty, &SpecSummary::notApplicable);
    std::string html =
        R"(<div class="scroll"><table class="overview"><thead><tr><th>Specification</th><th>Verdict</th><th>Variants</th><th class="number">Violate</th>)"
        R"(<th class="number">Unknown</th><th class="number">Satisfy</th>)";
    html += allApply ? "" : R"(<th class="number">Not applicable</th>)";
    html += "</tr></thead><tbody>";
    for (const SpecSummary& spec : summary.specs) {
        html += fmt::format(R"(<tr><th><a href="#spec{}">{}</a></th><td>{}</td><td>{}</td>{}{}{}</tr>)",
                            spec.spec->number, escapeHtml(spec.spec->name),
                            answerLabel(spec) + (spec.vacuous.empty() ? ""
                                                                      : R"( <b class="long">vacuous for )" +
                                                                            spec.vacuous.count + "</b>"),
                            shareBar(spec), countCell(spec.violated), countCell(spec.unknown),
                            countCell(spec.satisfied) + (allApply ? "" : countCell(spec.notApplicable)));
    }
    return html + "</tbody></table></div>";
}

/// A row for each variable, and a cell in it for each step.
std::vector<std::pair<std::string, Names>> traceRows(const TraceSummary& trace) {
    struct Row {
        std::string label;
        std::map<std::size_t, std::string> changes{};
        std::map<std::size_t, Names> causes{};
    };
    std::vector<Row> rows;
    std::map<std::string, std::size_t> positions;
    const auto rowOf = [&](const std::string& variable, const std::string& label) -> Row& {
        if (positions.emplace(variable, rows.size()).second) rows.push_back({label});
        return rows[positions.at(variable)];
    };
    for (std::size_t step = 0; step < trace.steps.size(); ++step) {
        for (const auto& [variable, value] : trace.steps[step].changes)
            rowOf(variable, variable).changes[step] = value;
        for (const auto& [definition, value] : trace.steps[step].definitions)
            rowOf(definition, definition + " (defined)").changes[step] = value;
        for (const auto& [variable, value] : trace.steps[step].inputs)
            rowOf(variable, variable + " (input)").changes[step] = value;
        for (const auto& [variable, features] : trace.steps[step].causes)
            rowOf(variable, "constraints").causes[step] = features;
    }
    std::vector<std::pair<std::string, Names>> table;
    for (const Row& row : rows) {
        Names& cells = table.emplace_back(escapeHtml(row.label), Names{}).second;
        std::string value;
        for (std::size_t step = 0; step < trace.steps.size(); ++step) {
            const bool changes = row.changes.contains(step);
            if (changes) value = escapeHtml(row.changes.at(step));
            const std::string cause =
                row.causes.contains(step)
                    ? "<small>" + escapeHtml(fmt::format("by {}", fmt::join(row.causes.at(step), ", "))) +
                          "</small>"
                    : "";
            cells.push_back(fmt::format("<td{}>{}{}</td>", changes && step > 0 ? R"( class="changed")" : "",
                                        value, cause));
        }
    }
    return table;
}

std::string traceTables(const TraceSummary& trace) {
    constexpr std::size_t columns = 8;
    const auto rows = traceRows(trace);
    std::string html = R"(<p class="caption">Values that change are bold.)";
    if (trace.loopStart)
        html += fmt::format(" From state {} on, under the double line, the path repeats for ever.",
                            *trace.loopStart + 1);
    html += "</p>";
    for (std::size_t first = 0; first < trace.steps.size(); first += columns) {
        const std::size_t end = std::min(first + columns, trace.steps.size());
        html += R"(<div class="scroll"><table class="trace"><thead><tr><th>State</th>)";
        for (std::size_t step = first; step < end; ++step) {
            const bool isInLoop = trace.loopStart && step >= *trace.loopStart;
            const bool closesLoop = isInLoop && step + 1 == trace.steps.size();
            html += fmt::format("<th{}>{}{}</th>", isInLoop ? R"( class="loop")" : "",
                                closesLoop ? "back to " : "", (closesLoop ? *trace.loopStart : step) + 1);
        }
        html += "</tr></thead><tbody>";
        for (const auto& [label, cells] : rows)
            html += fmt::format("<tr><th>{}</th>{}</tr>", label,
                                fmt::join(std::span(cells).subspan(first, end - first), ""));
        html += "</tbody></table></div>";
    }
    return html;
}

std::string conflictExample(const ConflictSummary& conflict, bool hasFeatures) {
    std::string html =
        hasFeatures ? "<p>In the variant " + escapeHtml(inBraces(conflict.variant.telling)) + ":</p>" : "";
    if (conflict.path) html += traceTables(*conflict.path);
    html += "<p>" + escapeHtml("Here " + conflictInWords(conflict)) + "</p><ul>";
    for (const ConflictSummary::Part& part : conflict.parts) html += "<li>" + code(inWords(part)) + "</li>";
    return html + "</ul>";
}

/// `trueAtEnd` is for a witness.
std::string path(const TraceSummary& start, bool hasFeatures, const std::string& trueAtEnd = {}) {
    const TraceSummary trace = joined(start);
    std::string html = traceTables(trace);
    if (!trueAtEnd.empty())
        html += fmt::format("<p>In state {} this is true: {}</p>", trace.steps.size(), code(trueAtEnd));
    for (std::size_t position = 0; position < trace.steps.size(); ++position) {
        const Names& formulas = trace.steps[position].falseHere;
        if (formulas.empty()) continue;
        html += fmt::format("<p>In state {} this is false: {}", position + 1, code(formulas.front()));
        for (const std::string& reason : std::span(formulas).subspan(1))
            html += ", since this is: " + code(reason);
        html += position + 1 < trace.steps.size() ? ". The path goes on, to show why.</p>" : "</p>";
    }
    if (hasFeatures)
        html += fmt::format("<p>This path exists in {}{}</p>", trace.isRunnableExact ? "" : "at least ",
                            escapeHtml(inWords(trace.runnable)));
    return html;
}

std::string cutSetTable(const CutSetSummary& sets) {
    std::string html = "<h3>Minimal cut sets</h3><p>" + escapeHtml(inWords(sets));
    if (sets.count != std::to_string(sets.listed.size()))
        html += fmt::format(". These are the smallest {}", sets.listed.size());
    html += R"(.</p><table class="facts">)";
    for (const CutSetSummary::Listed& set : sets.listed) {
        const std::array<std::string, 3> labels{"Without any fault", "Single point of failure",
                                                fmt::format("{} faults", set.faults.size())};
        html += fmt::format("<tr><th>{}</th><td>{} {}</td></tr>",
                            labels.at(std::min<std::size_t>(set.faults.size(), 2)),
                            code(inBraces(set.faults)), escapeHtml(designsInWords(set)));
    }
    return html + "</table>";
}

std::string choices(const Summary& summary) {
    std::vector<std::pair<std::string, std::string>> facts;
    if (summary.recommendation) facts = recommendationInWords(summary);
    std::ranges::copy(shippedInWords(summary), std::back_inserter(facts));
    std::string html;
    for (const auto& [label, words] : facts)
        html += fmt::format("<tr><th>{}</th><td>{}</td></tr>", escapeHtml(label), escapeHtml(words));
    const std::string passing = satisfyingInWords(summary);
    return (passing.empty() ? "" : "<p>" + escapeHtml(passing) + "</p>") +
           (html.empty() ? "" : R"(<table class="facts" id="choices">)" + html + "</table>");
}

std::string factTable(const SpecSummary& spec, bool hasFeatures) {
    std::string html = fmt::format(R"(<table class="facts"><tr><th>{}</th><td>{}</td></tr>)",
                                   kindName(*spec.spec), code(spec.spec->text));
    const auto fact = [&](std::string_view label, const std::string& text) {
        html += fmt::format("<tr><th>{}</th><td>{}</td></tr>", label, escapeHtml(text));
    };
    for (const auto& [label, set] :
         {std::pair("Violated by", &spec.violated),
          std::pair(spec.values.empty() ? "Holds for" : "Known for", &spec.satisfied),
          std::pair("Unknown for", &spec.unknown)}) {
        if (hasFeatures && !set->empty()) fact(label, inWords(*set));
    }
    if (spec.change && !spec.change->newlyViolated.empty())
        fact("New since the baseline", inWords(spec.change->newlyViolated));
    if (spec.change && !spec.change->fixed.empty())
        fact("Fixed since the baseline", inWords(spec.change->fixed));
    for (auto [label, caveat] : caveatsOf(spec, hasFeatures)) {
        label.front() = static_cast<char>(std::toupper(label.front()));
        fact(label, caveat);
    }
    if (!spec.reason.empty()) fact("Why unknown", spec.reason);
    for (const InteractionSummary& each : spec.interactions) fact("Feature interaction", inWords(each));
    if (const std::string_view more = moreInteractionsInWords(spec); !more.empty())
        fact("", std::string(more));
    const std::optional<ViolatorSummary>& violator = spec.explained();
    if (hasFeatures && violator)
        fact(spec.change && spec.change->smallest ? "Smallest new violating variant"
                                                  : "Smallest violating variant",
             violator->variant.telling.empty() ? plainestInWords(violator->variant)
                                               : inBraces(violator->variant.telling));
    if (spec.exclusion)
        html += fmt::format("<tr><th>To exclude them</th><td>add to {}:<br>{}</td></tr>",
                            escapeHtml(spec.exclusion->place), code(spec.exclusion->text));
    if (!spec.killedFeatures.empty())
        fact("", fmt::format("but then no valid variant has {}", fmt::join(spec.killedFeatures, ", ")));
    return html + "</table>";
}

std::string section(const ProductLine& line, const SpecSummary& spec, const SpecResult& result) {
    const bool hasFeatures = isFamily(line);
    std::string html = fmt::format(R"(<section id="spec{}"><h2>{} {}</h2>)", spec.spec->number,
                                   escapeHtml(spec.spec->name), answerLabel(spec));
    if (spec.cutSets && !spec.violated.empty()) html += cutSetTable(*spec.cutSets) + "<h3>Variants</h3>";
    html += factTable(spec, hasFeatures);
    if (!spec.values.empty()) html += "<h3>Values</h3>" + valueChart(spec.values, hasFeatures);
    if (spec.changedValues && !spec.changedValues->empty())
        html += "<h3>Changed since the baseline</h3>" + valueChart(*spec.changedValues, hasFeatures);
    if (const auto& worst = spec.worstCase)
        html += "<h3>Worst case</h3><p>This is " + escapeHtml(inWords(*worst, hasFeatures)) + ".</p>" +
                path(worst->path, hasFeatures);
    if (hasFeatures && spec.values.empty())
        html += "<h3>How the variants divide</h3>" + divisionChart(line, result);
    if (spec.verdict == Verdict::Violated) html += influenceTable(line, result);
    if (const auto& violator = spec.explained(); violator && violator->counterexample)
        html += "<h3>Counterexample</h3>" + path(*violator->counterexample, hasFeatures);
    if (const auto& witness = spec.witness) {
        html += fmt::format(
            "<h3>Witness</h3><p>Of {}{}</p>{}", code(witness->formula),
            hasFeatures ? ", in the variant " + escapeHtml(inBraces(witness->variant.telling)) : "",
            path(witness->path, hasFeatures, witness->trueAtEnd));
    }
    return html + "</section>\n";
}

std::string section(const InspectionSummary& inspection, bool hasFeatures) {
    std::string html = R"(<section id="inspection"><h2>Inspection</h2>)";
    if (!inspection.shortfall.empty())
        html += notice("The inspection is not complete: " + inspection.shortfall);
    html += R"(<table class="facts">)";
    for (const auto& [label, words] : statesInWords(inspection, hasFeatures))
        html += fmt::format("<tr><th>{}</th><td>{}</td></tr>", label, escapeHtml(words));
    html += "</table>";
    for (const InspectionSummary::Group& group : inspection.groups) {
        if (!inspection.shows(group)) continue;
        html += fmt::format(R"(<h3>{}</h3><ul class="findings">)", group.heading());
        for (const InspectionSummary::Entry& entry : group.entries) {
            Names remarks = remarksOn(entry, group, hasFeatures);
            if (const std::string place = placeOf(*entry.finding); !place.empty())
                remarks.insert(remarks.begin(), "at " + place);
            html += "<li>" + code(entry.finding->text);
            for (const std::string& remark : remarks) html += "<small>" + escapeHtml(remark) + "</small>";
            html += "</li>";
        }
        html += "</ul>";
    }
    return html + "</section>\n";
}

}  // namespace

std::string htmlReport(const Summary& summary, const Names& modelFiles) {
    std::string title = summary.line.name;
    if (title.empty()) title = std::filesystem::path(modelFiles.front()).stem().string();
    std::string html = fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" "
        "content=\"width=device-width, initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
        "'unsafe-inline'\">\n"
        "<title>{0}: fsmv-abstract</title><style>{1}</style></head>\n<body><h1>{0}</h1><p>{2}</p>\n",
        escapeHtml(title == "-" ? "The model" : title), htmlStyle, escapeHtml(headline(summary)));
    if (const std::string note = noteOnBehaviour(summary.line); !note.empty())
        html += "<p>" + escapeHtml(note) + "</p>";
    if (summary.method == Method::Paper) html += notice(unsoundNotice);
    if (!summary.results.failure.empty()) html += notice("Error: " + summary.results.failure);
    for (const Summary::Caution& warning : summary.warnings) {
        html += notice("Warning: " + inWords(summary.line, warning));
        if (warning.example) html += conflictExample(*warning.example, isFamily(summary.line));
    }
    html += overview(summary) + choices(summary) + '\n';
    for (std::size_t spec = 0; spec < summary.specs.size(); ++spec)
        html += section(summary.line, summary.specs[spec], summary.results.specs[spec]);
    if (summary.inspection) html += section(*summary.inspection, isFamily(summary.line));
    return fmt::format(R"({}{}<p class="caption">Made from {}.</p></body></html>)"
                       "\n",
                       html, planTree(summary), code(fmt::format("{}", fmt::join(modelFiles, ", "))));
}

}  // namespace fsmv
