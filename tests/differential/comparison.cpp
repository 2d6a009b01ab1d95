#include "comparison.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <bit>

#include "conditions.h"
#include "deletion.h"
#include "printer.h"

namespace differential {
namespace {

using Json = nlohmann::json;

Variants partOf(const Json& spec, const char* part) {
    return variantsOf(spec.at(part).at("when"));
}

bool mayRefuse(const std::string& engine, const Json& spec) {
    if (engine == "nusmv") return spec.at("kind") == "CTLSTAR";
    return engine == "sat" && (spec.at("kind") == "CTL" || spec.at("kind") == "CTLSTAR") &&
           spec.value("reason", Json()).dump().find("single path") != std::string::npos;
}

std::string mismatchOfSpec(const Json& spec, const Truth& truth, const Trial& trial, Tally& tally) {
    const auto set = [&](const char* part) { return partOf(spec, part) & trial.selection.validIn(truth); };
    const Variants checked = trial.selection.checkedIn(truth);
    const Verdicts& expected = truth.specs.at(spec.at("name"));
    const Variants bad = expected.violating & checked;
    if ((set("holds") & bad) != 0) return "holds for a violating variant";
    if ((set("violated") & ~bad) != 0) return "blames a correct variant";
    if ((set("holds") | set("violated") | set("unknown")) != checked) return "does not divide the variants";
    for (const char* part : {"holds", "violated", "unknown", "vacuous", "not_applicable"}) {
        if (!spec.contains(part)) return std::string("lacks the set ") + part;
        if (spec.at(part).at("count") != std::to_string(std::popcount(set(part))))
            return "has a count that differs from its condition";
    }
    if (set("vacuous") != (expected.vacuous & set("holds"))) return "is vacuous in other variants";
    if (set("not_applicable") != (expected.notApplicable & set("holds"))) return "applies to other variants";
    const bool isUndecided = (checked & ~expected.notApplicable & ~set("unknown")) == 0;
    const bool isRefused = isUndecided && mayRefuse(trial.engine, spec);
    if (set("unknown") != 0 && !trial.mayBeUnknown && !isRefused) return "is unknown";
    if (set("violated") != 0 && trial.wantsTraces && spec.at("counterexample").is_null())
        return "has no counterexample";
    tally.holds += std::popcount(set("holds"));
    tally.violated += std::popcount(set("violated"));
    tally.unknown += std::popcount(set("unknown"));
    tally.mixed += bad != 0 && bad != checked ? 1 : 0;
    if (set("vacuous") != 0) tally.forms.insert(Form::Vacuous);
    if (set("not_applicable") != 0) tally.forms.insert(Form::NotApplicable);
    return {};
}

std::string mismatchOfWarnings(const Json& report, const Truth& truth, const Selection& selection) {
    const std::map<std::string, Variants> expected{{"there is no initial state", truth.withoutInitialState},
                                                   {"a dead end", truth.withDeadEnd},
                                                   {"there is no fair", truth.withoutFairPath}};
    for (const auto& [start, variants] : expected) {
        Variants warned = 0;
        for (const Json& warning : report.at("warnings")) {
            if (warning.at("message").get<std::string>().starts_with(start))
                warned |= variantsOf(warning.at("variants").at("when"));
        }
        if ((warned & selection.validIn(truth)) != (variants & selection.checkedIn(truth)))
            return "the warning `" + start + "` names the wrong variants";
    }
    return {};
}

/// By specification.
std::map<std::string, Variants> violationsIn(const Outcome& outcome) {
    const Json report = Json::parse(outcome.output);
    std::map<std::string, Variants> violations;
    for (const Json& spec : report.at("specs")) violations[spec.at("name")] = partOf(spec, "violated");
    return violations;
}

}  // namespace

std::string mismatchOfReport(Workbench& bench, const Family& family, const Truth& truth, const Trial& trial) {
    const Selection& selection = trial.selection;
    const Variants checked = selection.checkedIn(truth);
    if (checked == 0) return {};
    std::vector<std::string> flags = selection.flagsOn(bench);
    flags.insert(flags.end(), trial.flags.begin(), trial.flags.end());
    flags.emplace_back("--json");
    const Outcome outcome = bench.runProduct(print(family), flags);
    if ((truth.faulty & checked) != 0) {
        bench.tally.forms.insert(Form::FaultSelected);
        return outcome.status == 2 ? "" : "a fault in a selected variant is no error";
    }
    if (!hasReport(outcome)) return describeExit(outcome);
    if ((truth.faulty & ~truth.valid) != 0) bench.tally.forms.insert(Form::FaultExcludedByRule);
    if ((truth.faulty & truth.valid) != 0) bench.tally.forms.insert(selection.exclusion);
    const Json report = Json::parse(outcome.output);
    for (const auto& [mechanism, isUsed] : report.value("mechanisms", std::map<std::string, bool>()))
        bench.tally.runsUsing[mechanism] += isUsed ? 1 : 0;
    return mismatchOfVerdicts(report, truth, trial, bench.tally);
}

std::string mismatchOfVerdicts(const Json& report, const Truth& truth, const Trial& trial, Tally& tally) {
    if (report.at("specs").size() != truth.specs.size()) return "specifications are missing";
    for (const Json& spec : report.at("specs")) {
        const std::string fault = mismatchOfSpec(spec, truth, trial, tally);
        if (!fault.empty()) return "a specification " + fault + ": " + spec.at("name").get<std::string>();
    }
    return mismatchOfWarnings(report, truth, trial.selection);
}

std::string mismatchOfDeletion(Workbench& bench, const Family& family, const Truth& truth, int feature) {
    const std::string isOff = "!" + featureName(feature);
    const Variants checked = truth.valid & variantsOf(isOff);
    const std::optional<Family> deleted = withoutFeature(family, feature);
    if (!deleted || checked == 0 || (checked & truth.faulty) != 0) return {};
    const std::vector<std::string> flags{"--project", isOff, "--no-traces", "--json"};
    const Outcome with = bench.runProduct(print(family), flags);
    if (!hasReport(with)) return describeExit(with);
    const Outcome without = bench.runProduct(print(*deleted), flags);
    if (!hasReport(without)) return "without the feature, " + describeExit(without);
    const std::map<std::string, Variants> whenOff = violationsIn(with);
    for (const auto& [name, whenDeleted] : violationsIn(without)) {
        if (((whenOff.at(name) ^ whenDeleted) & checked) != 0)
            return "a feature that is off changes a verdict: " + name;
        bench.tally.forms.insert(Form::DeletedFeature);
    }
    return {};
}

}  // namespace differential
