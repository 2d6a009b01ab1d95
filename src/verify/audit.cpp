#include "verify/audit.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/borrowed_features.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "model/terms/typing.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"
#include "variants/values.h"
#include "verify/traces/explanation.h"

namespace fsmv {
namespace {

/// Such a feature's variables move alike in every variant, but they exist, and are checked, only with it.
bool addsCheckedState(const ProductLine& line, Expr feature) {
    const auto needsFeature = [feature](const auto& part) {
        return part.presence && std::ranges::count(conjuncts(part.presence), feature) > 0;
    };
    return std::ranges::any_of(line.asWritten.model.variables, needsFeature) &&
           std::ranges::any_of(line.allSpecs, needsFeature);
}

}  // namespace

void Audit::start() {
    model_ = withSpecs(ledger_.line().model, {});
    const VariantSet& variants = ledger_.line().variants;
    if (model_.constraints.empty()) {
        findings_.withoutInitialState = findings_.withoutJustPath = findings_.withoutFairPath =
            findings_.withDeadEnd = truth(false);
        learn(findings_, variants);
    }
    if (!model_.hasFeatures()) model_ = coneOfInfluence(model_);
    const auto needsPaths = [](const Spec& spec) { return needOf(spec) != InitialState; };
    const bool deadEndsMatter =
        !model_.alwaysContinues() && std::ranges::any_of(ledger_.line().model.specs, needsPaths);
    if (model_.hasFeatures() || !model_.constraints.empty())
        submit(deadEndsMatter ? AuditTask::Goal::DeadEnds : AuditTask::Goal::Warnings, variants,
               tuning::budget::audit);
}

Audit::Need Audit::needOf(const Spec& spec) {
    if (spec.kind == Section::InvarSpec) return InitialState;
    return isAnyOf(spec.kind, Section::CtlSpec, Section::Compute) ? JustPath : FairPath;
}

void Audit::submit(AuditTask::Goal goal, const VariantSet& variants, std::size_t budget) {
    const FeatureSpace& space = ledger_.space();
    const VariantSet selected =
        space.forgetting(variants, space.allExcept(featuresIn(coneOfInfluence(model_))));
    const auto latest = std::make_shared<AuditFindings>();
    Listener listener;
    listener.onFindings = [latest](const Findings& findings) { *latest = std::get<AuditFindings>(findings); };
    listener.onEnd = [this, latest, goal, variants](const JobEnd& end) {
        ledger_.noteEnd(end, {});
        learn(*latest, variants);
        if (goal == AuditTask::Goal::OnlyVacuity) return;
        if (model_.constraints.empty()) {
            findings_.idleFeatures = latest->idleFeatures;
        } else {
            findings_ = *latest;
        }
    };
    scheduler_.submit(builtin_, {AuditTask{conditionFor(space, selected), goal}, model_, budget},
                      std::move(listener));
}

void Audit::learn(const AuditFindings& findings, const VariantSet& variants) {
    const std::array conditions{findings.withoutInitialState, findings.withoutJustPath,
                                findings.withoutFairPath};
    VariantSet lacking;
    for (std::size_t need = 0; need < conditions.size(); ++need) {
        if (conditions[need]) lacking |= variants & variantsWhere(ledger_.space(), conditions[need]);
        known_[need].lacking |= lacking;
        if (conditions[need]) known_[need].having |= variants - lacking;
    }
}

VariantSet Audit::applicableHolds(std::size_t spec) const {
    const Expr presence = ledger_.line().model.specs[spec].presence;
    const VariantSet& holds = ledger_.results().specs[spec].holds;
    return presence ? holds & variantsWhere(ledger_.space(), presence) : holds;
}

void Audit::settleVacuity(bool areSound) {
    const std::vector<Spec>& specs = ledger_.line().model.specs;
    for (std::size_t spec = 0; spec < specs.size() && areSound; ++spec) {
        for (std::size_t need = 0; need <= needOf(specs[spec]); ++need)
            known_[need].having |= ledger_.results().specs[spec].violated;
    }
    VariantSet doubtful;
    for (std::size_t spec = 0; spec < specs.size(); ++spec) {
        const auto& [having, lacking] = known_[needOf(specs[spec])];
        doubtful |= applicableHolds(spec) - having - lacking;
    }
    if (doubtful.empty()) return;
    submit(AuditTask::Goal::OnlyVacuity, doubtful, tuning::budget::vacuity);
    scheduler_.wait();
}

void Audit::report() {
    const ProductLine& line = ledger_.line();
    Results& results = ledger_.results();
    for (std::size_t spec = 0; spec < results.specs.size(); ++spec) {
        SpecResult& result = results.specs[spec];
        const auto& [having, lacking] = known_[needOf(line.model.specs[spec])];
        const VariantSet applicable = applicableHolds(spec);
        result.notApplicable = result.holds - applicable;
        result.vacuous = applicable & lacking;
        result.perhapsVacuous = applicable - having - lacking;
    }
    results.withoutInitialState = known_[InitialState].lacking;

    const auto warn = [&](const VariantSet& concerned, Concern concern, std::string message,
                          const std::optional<Conflict>& conflict) {
        if (!concerned.empty())
            results.warnings.push_back(
                {{concern, std::move(message)}, concerned, exampleOf(conflict, concerned)});
    };
    warn(results.withoutInitialState, Concern::NoInitialState,
         "there is no initial state, so every specification holds vacuously", findings_.atStart);
    if (findings_.withDeadEnd) {
        warn(line.variants & variantsWhere(line.space, findings_.withDeadEnd), Concern::DeadEnd,
             "a dead end can be reached, so CTL and LTL ignore the paths that lead to it",
             findings_.atDeadEnd);
    }
    warn(known_[FairPath].lacking - results.withoutInitialState, Concern::NoFairPath,
         "there is no fair infinite path, so CTL and LTL specifications hold vacuously", std::nullopt);
    if (!findings_.withDeadEnd && scheduler_.stopReason().empty() && results.failure.empty())
        results.warnings.push_back(
            {{Concern::DeadEndUnknown,
              "the model is too large to tell quickly whether a dead end can be reached"}});
    const FeatureIndices readBySpecs = featuresIn(Model{.specs = line.model.specs});
    for (const Expr variable : variablesOf(line.space, line.space.allExcept({}))) {
        const std::size_t feature = variable.featureIndex();
        if (std::ranges::count(findings_.idleFeatures, variable) == 0 ||
            isBorrowed(line.composition, feature) || addsCheckedState(line, variable))
            continue;
        // A bound in a specification is a fair use of a parameter.
        if (line.space.isBit(feature) && std::ranges::binary_search(readBySpecs, feature)) continue;
        results.warnings.push_back(
            {{Concern::IdleFeature,
              fmt::format("{} {} changes nothing in the model's behaviour",
                          line.space.isBit(feature) ? "parameter" : "feature", line.space.name(feature)),
              line.space.name(feature)}});
    }
}

std::optional<ConflictExample> Audit::exampleOf(const std::optional<Conflict>& conflict,
                                                const VariantSet& concerned) const {
    if (!conflict) return std::nullopt;
    const FeatureSpace& space = ledger_.space();
    const Model cone = coneOfInfluence(model_);
    VariantSet alike = concerned;
    for (const Expr variable : variablesOf(space, featuresIn(cone))) {
        const auto given = std::ranges::find_if(conflict->variant, [variable](Expr each) {
            return each == variable || (each.is(Op::Equal) && each[0] == variable);
        });
        alike &= given == conflict->variant.end() ? having(space, variable, truth(false))
                                                  : variantsWhere(space, *given);
    }
    if (alike.empty()) return std::nullopt;
    ConflictExample example{space.smallest(alike), std::nullopt, conflict->parts};
    if (conflict->path.states.empty()) return example;
    Replay replay(cone, space, conflict->path, {space.only(example.variant)});
    if (space.has(replay.canRun(), example.variant)) {
        example.path = explained(replay, cone, example.variant, ledger_.line(), {});
    } else {
        ledger_.noteEnd(
            {JobEnd::Cause::Failed, "the built-in engine gave a path to a dead end that does not replay"},
            {});
    }
    return example;
}

}  // namespace fsmv
