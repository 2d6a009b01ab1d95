#include "report/json.h"

#include <nlohmann/json.hpp>

#include "mechanisms.h"
#include "model/terms/codes.h"
#include "report/inspection_summary.h"
#include "syntax/encoding.h"
#include "tuning.h"
#include "variants/configurations.h"

namespace fsmv {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format = 1;

Json toJson(const Diagram& diagram) {
    return {{"tests", diagram.tests}, {"nodes", printNodes(diagram.nodes)}};
}

Json toJson(const SetSummary& set) {
    Json json{{"count", set.count}, {"when", set.when ? Json(*set.when) : Json()}};
    if (!set.when) json["examples"] = Json::array();
    for (std::size_t i = 0; i < set.examples.size() && !set.when; ++i)
        json["examples"].push_back(set.examples[i].all);
    if (set.diagram) json["diagram"] = toJson(*set.diagram);
    return json;
}

Json toJson(const std::vector<TraceSummary::Change>& changes) {
    // Assigning by key would search all the earlier ones.
    Json::object_t object;
    for (const auto& [variable, value] : changes) object.emplace_back(variable, value);
    return object;
}

Json toJson(const TraceSummary& trace) {
    Json steps = Json::array();
    for (const TraceSummary::Step& step : trace.steps) {
        Json causes = Json::array();
        for (const auto& [variable, features] : step.causes) {
            causes.push_back(
                {{"variable", variable.empty() ? Json() : Json(variable)}, {"features", features}});
        }
        steps.push_back({{"inputs", toJson(step.inputs)},
                         {"changes", toJson(step.changes)},
                         {"definitions", toJson(step.definitions)},
                         {"decided_by", causes}});
    }
    Json json{{"steps", steps},
              {"loop_start", trace.loopStart ? Json(*trace.loopStart) : Json()},
              {"false_at_end", trace.falseAtEnd.empty() ? Json() : Json(trace.falseAtEnd)},
              {"runs_in", toJson(trace.runnable)},
              {"runs_in_is_exact", trace.isRunnableExact}};
    if (trace.continuation) json["continuation"] = toJson(*trace.continuation);
    return json;
}

Json toJson(const ConflictSummary& conflict) {
    Json parts = Json::array();
    for (const auto& [label, where, features] : conflict.parts) {
        const Position position = positionOf(where);
        parts.push_back({{"what", label},
                         {"file", position.source == nullptr ? Json() : Json(position.file)},
                         {"line", position.line},
                         {"features", features}});
    }
    return {{"variant", conflict.variant.all},
            {"path", conflict.path ? toJson(*conflict.path) : Json()},
            {"conflict", parts}};
}

Json toJson(const Spec& spec) {
    Json json{{"name", spec.name}, {"number", spec.number}, {"kind", kindName(spec)}, {"formula", spec.text}};
    if (const Position position = positionOf(spec.where);
        position.source != nullptr && position.source->isFile()) {
        json["file"] = position.file;
        json["line"] = position.line;
    }
    return json;
}

void addViolator(Json& json, const ViolatorSummary& violator) {
    json["smallest_variant"] = violator.variant.all;
    json["counterexample"] = violator.counterexample ? toJson(*violator.counterexample) : Json();
}

Json toJson(const std::vector<ValueSummary>& values) {
    Json list = Json::array();
    for (const auto& [value, variants, earlier] : values) {
        Json entry{{"value", toString(value)}};
        if (earlier) entry["was"] = toString(*earlier);
        entry.update(toJson(variants));
        list.push_back(std::move(entry));
    }
    return list;
}

Json toJson(const CutSetSummary& sets) {
    Json json{{"count", sets.count}, {"by_size", Json::array()}, {"listed", Json::array()}};
    for (const auto& [size, count] : sets.bySize)
        json["by_size"].push_back({{"size", size}, {"count", count}});
    for (const CutSetSummary::Listed& set : sets.listed)
        json["listed"].push_back({{"faults", set.faults}, {"when", set.when ? Json(*set.when) : Json()}});
    return json;
}

Json toJson(const BestSummary& best) {
    return {{"values", best.values},
            {"count", best.count},
            {"variant", best.variant.all},
            {"not_applicable", best.notApplicable}};
}

Json toJson(const SpecSummary& spec) {
    Json json = toJson(*spec.spec);
    json["verdict"] = nameOf(spec.verdict);
    json["holds"] = toJson(spec.holds);
    json["violated"] = toJson(spec.violated);
    json["unknown"] = toJson(spec.unknown);
    json["vacuous"] = toJson(spec.vacuous);
    json["not_applicable"] = toJson(spec.notApplicable);
    if (!spec.perhapsVacuous.empty()) json["perhaps_vacuous"] = toJson(spec.perhapsVacuous);
    if (spec.change) {
        json["newly_violated"] = toJson(spec.change->newlyViolated);
        if (spec.change->smallest) addViolator(json["newly_violated"], *spec.change->smallest);
        json["fixed"] = toJson(spec.change->fixed);
    }
    if (!spec.unknown.empty()) json["reason"] = spec.reason;
    if (spec.smallest) {
        addViolator(json, *spec.smallest);
        json["interactions"] = Json::array();
        for (const InteractionSummary& each : spec.interactions)
            json["interactions"].push_back(each.features);
        json["more_interactions"] = spec.moreInteractions == Interactions::Rest::Unknown
                                        ? Json()
                                        : Json(spec.moreInteractions == Interactions::Rest::Some);
        if (spec.exclusion)
            json["excluding_constraint"] = {{"format", spec.exclusion->format},
                                            {"text", spec.exclusion->text},
                                            {"kills", spec.killedFeatures}};
    }
    if (spec.cutSets) json["cut_sets"] = toJson(*spec.cutSets);
    if (spec.spec->kind == Section::Compute) json["values"] = toJson(spec.values);
    if (spec.changedValues) json["changed_values"] = toJson(*spec.changedValues);
    if (const auto& worst = spec.worstCase) {
        json["worst_case"] = {{"value", toString(worst->value)},
                              {"variant", worst->variant.all},
                              {"path", toJson(worst->path)},
                              {"counted_from", worst->start}};
    }
    if (const auto& witness = spec.witness) {
        json["witness"] = {{"variant", witness->variant.all},
                           {"formula", witness->formula},
                           {"path", toJson(witness->path)},
                           {"true_at_end", witness->trueAtEnd.empty() ? Json() : Json(witness->trueAtEnd)}};
    }
    return json;
}

void addPlace(Json& json, const std::string& prefix, Location where) {
    const Position position = positionOf(where);
    const bool isInFile = position.source != nullptr && position.source->isFile();
    json[prefix + "file"] = isInFile ? Json(position.file) : Json();
    json[prefix + "line"] = isInFile ? Json(position.line) : Json();
}

Json toJson(const InspectionSummary& inspection) {
    Json json{{"complete", inspection.shortfall.empty()}};
    if (!inspection.shortfall.empty()) json["reason"] = inspection.shortfall;
    json["reachable_states"] = nullptr;
    if (const auto& states = inspection.states) {
        const auto extreme = [](const InspectionSummary::Extreme& end) {
            return Json{{"states", end.states}, {"variants", toJson(end.variants)}};
        };
        json["reachable_states"] = {
            {"total", states->total}, {"fewest", extreme(states->fewest)}, {"most", extreme(states->most)}};
    }
    for (const InspectionSummary::Group& group : inspection.groups) {
        Json& list = json[std::string(group.key)] = Json::array();
        for (const auto& [finding, variants] : group.entries) {
            Json entry = Json::object();
            for (const auto& [name, value] : finding->details) entry[name] = value;
            addPlace(entry, "", finding->where);
            if (finding->sort == Finding::Sort::Disagreement) addPlace(entry, "loser_", finding->otherPlace);
            entry["variants"] = toJson(variants);
            list.push_back(std::move(entry));
        }
    }
    return json;
}

Names featureNamesOf(const ProductLine& line) {
    Names names;
    for (const Configurations::NamedFeature& feature : line.configurations->features())
        names.push_back(feature.name);
    return names;
}

Json parametersOf(const ProductLine& line) {
    Json parameters = Json::array();
    for (const Variable& parameter : line.space.parameters())
        parameters.push_back({{"name", parameter.name()}, {"values", valuesInWords(parameter)}});
    return parameters;
}

void addProject(Json& json, const ProductLine& line) {
    json["features_without_behaviour"] = line.featuresWithoutBehaviour;
    if (!line.projectFile.empty()) json["project_file"] = line.projectFile;
}

Json toJson(const ProductLine::Shipped& product, const Summary& summary) {
    const auto [violated, unknown] = verdictsOn(product.variant, summary);
    return {{"file", product.file}, {"violates", violated}, {"unknown", unknown}};
}

Json toJson(const InputError& error) {
    const Position position = positionOf(error.where());
    Json entry{{"file", nullptr}, {"line", nullptr}, {"column", nullptr}, {"message", error.what()}};
    if (position.source != nullptr) {
        entry["file"] = position.file;
        entry["line"] = entry["end_line"] = position.line;
        entry["column"] = position.column();
        entry["end_column"] = position.column() + characterCount(position.token());
    }
    if (!error.hint().empty()) entry["note"] = error.hint();
    return entry;
}

Json listingOf(const ProductLine& line) {
    Json json{{"format", format},
              {"features", featureNamesOf(line)},
              {"parameters", parametersOf(line)},
              {"variants", line.variantCount},
              {"counts_all_features", line.configurations->countsAllFeatures()},
              {"specs", Json::array()}};
    for (const Spec& spec : line.model.specs) json["specs"].push_back(toJson(spec));
    addProject(json, line);
    return json;
}

std::string printed(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string jsonReport(const Summary& summary) {
    Json json{{"format", format},
              {"method", nameOf(summary.method)},
              {"engine", summary.engine},
              {"sound", summary.method != Method::Paper},
              {"features", featureNamesOf(summary.line)},
              {"parameters", parametersOf(summary.line)},
              {"variants", summary.variants.count},
              {"counts_all_features", summary.line.configurations->countsAllFeatures()},
              {"specs", Json::array()},
              {"warnings", Json::array()},
              {"launches", summary.results.launches},
              {"selected", summary.selected ? toJson(*summary.selected) : Json()}};
    for (const SpecSummary& spec : summary.specs) json["specs"].push_back(toJson(spec));
    if (summary.satisfying) json["satisfying"] = toJson(*summary.satisfying);
    if (const auto& recommendation = summary.recommendation) {
        json["best"] = recommendation->best ? toJson(*recommendation->best) : Json();
        json["unknown_could_be_better"] = recommendation->couldUnknownBeBetter;
    }
    if (summary.method == Method::Paper)
        json["warnings"].push_back({{"code", "unsound-method"}, {"message", unsoundNotice}});
    for (const Summary::Caution& warning : summary.warnings) {
        Json& entry = json["warnings"].emplace_back(
            Json{{"code", codeOf(warning.concern)}, {"message", warning.message}});
        if (!warning.subject.empty()) entry["name"] = warning.subject;
        if (warning.variants) entry["variants"] = toJson(*warning.variants);
        if (warning.example) entry["example"] = toJson(*warning.example);
    }
    addProject(json, summary.line);
    for (const ProductLine::Shipped& product : summary.line.shipped)
        json["configurations"].push_back(toJson(product, summary));
    for (std::size_t i = 0; i < mechanismNames.size() && !tuning::settings().empty(); ++i)
        json["mechanisms"][std::string(mechanismNames.at(i))] = mechanismsUsed.test(i);
    if (summary.inspection) json["inspection"] = toJson(*summary.inspection);
    if (!summary.results.failure.empty()) json["failure"] = summary.results.failure;
    return printed(json);
}

std::string jsonError(const InputError& error) {
    Json errors = Json::array({toJson(error)});
    for (const InputError& later : error.later()) errors.push_back(toJson(later));
    return printed({{"format", format}, {"errors", errors}});
}

std::string jsonListing(const ProductLine& line) {
    return printed(listingOf(line));
}

std::string jsonSimulation(const ProductLine& line, const SimulationSummary& simulation) {
    Json json = listingOf(line);
    json["simulation"] = {{"variant", simulation.variant.all},
                          {"seed", simulation.seed},
                          {"path", simulation.path ? toJson(*simulation.path) : Json()},
                          {"ends_in_dead_end", simulation.endsInDeadEnd}};
    return printed(json);
}

}  // namespace fsmv
