#include "verify/verify.h"

#include <fmt/core.h>

#include <algorithm>

#include "tuning.h"
#include "variants/conditions.h"
#include "verify/audit.h"
#include "verify/computations.h"
#include "verify/portfolio.h"
#include "verify/results.h"
#include "verify/strategies/strategies.h"
#include "verify/traces/examples.h"

namespace fsmv {
namespace {

/// For each feature and specification that no valid variant has, and if no specification applies at all.
std::vector<Warning> gapsInCoverage(const ProductLine& line) {
    const auto appliesTo = [&line](const Spec& spec, const VariantSet& variants) {
        return !spec.presence || variants.meets(variantsWhere(line.space, spec.presence));
    };
    std::vector<Warning> warnings;
    // The choice of one variant has narrowed what is valid.
    if (!line.isOneVariant) {
        Model withAllSpecs = line.asWritten.model;
        withAllSpecs.specs = line.allSpecs;
        for (const std::size_t feature : featuresIn(withAllSpecs)) {
            if (feature >= line.composition.features.size() || line.valid.meets(line.space.with(feature)))
                continue;
            warnings.push_back(
                {{Concern::DeadFeature,
                  fmt::format("feature {} is in no valid variant, so its behaviour is never checked",
                              line.space.name(feature)),
                  line.space.name(feature)}});
        }
        for (const Spec& spec : line.model.specs) {
            if (!appliesTo(spec, line.valid))
                warnings.push_back(
                    {{Concern::InapplicableSpec,
                      fmt::format("specification {} applies to no valid variant", spec.name), spec.name}});
        }
    }
    const std::vector<Spec>& specs = line.model.specs;
    if (!specs.empty() &&
        std::ranges::none_of(specs, [&](const Spec& spec) { return appliesTo(spec, line.variants); }))
        warnings.push_back({{Concern::NothingChecked,
                             "no specification applies to a selected variant, so nothing is checked"}});
    return warnings;
}

/// The specifications that `engine` is to answer: those with a verdict, and then the COMPUTEs.
std::pair<SpecIndices, SpecIndices> answerableSpecs(Ledger& ledger, const Engine& engine, Method method) {
    const Model& model = ledger.line().model;
    std::pair<SpecIndices, SpecIndices> specs;
    for (std::size_t index = 0; index < model.specs.size(); ++index) {
        const Spec& spec = model.specs[index];
        std::string objection = spec.formula ? engine.objectionTo(spec, model) : spec.refusal;
        if (spec.kind == Section::Compute && isAnyOf(method, Method::Abstract, Method::Paper))
            objection =
                "an abstraction mixes the steps of its variants, and so their distances; --method auto "
                "answers COMPUTE";
        ledger.explainUnknown(index, objection);
        if (objection.empty()) (isCheckable(spec) ? specs.first : specs.second).push_back(index);
    }
    return specs;
}

std::size_t patienceFor(const Scheduler& scheduler, const Engine& engine) {
    if (scheduler.cores() > engine.capabilities().rivals) return tuning::strategy::stalledWithIdleCores;
    return scheduler.canPause() ? tuning::strategy::stalled : tuning::strategy::stalledWithoutPauses;
}

void decide(Scheduler& scheduler, Ledger& ledger, Engine& engine, Abstractions& abstractions,
            const SpecIndices& specs, const Request& request) {
    const Situation situation{ledger,
                              engine,
                              abstractions,
                              scheduler.cores(),
                              request.wantsTraces,
                              patienceFor(scheduler, engine),
                              request.insistsOnAbstraction};
    const Partition all{"all", ledger.line().variants, specs};
    // The engine may have objected to some of their specifications.
    Partitions parts = ledger.line().partitions;
    for (Partition& part : parts) part.specs = specs;

    const auto follow = [&](const std::unique_ptr<Strategy>& strategy) {
        for (const std::size_t spec : specs) ledger.explainUnknown(spec, strategy->shortcoming());
        scheduler.drive(*strategy, engine);
    };
    const bool givesSets = engine.capabilities().givesSets;
    Portfolio portfolio(situation, engine);
    switch (request.method) {
        case Method::Refine: return follow(refinement(situation, parts, RefinementRole::ToTheEnd));
        case Method::Abstract: return follow(singleAbstraction(situation, parts));
        case Method::Enumerate: return follow(enumeration(situation, all));
        case Method::Paper: return follow(asPrinted(situation, parts));
        case Method::Family:
            if (!givesSets) return follow(race(situation, parts, MayModel::Skip));
            portfolio.addExactRuns(parts, MayModel::Skip);
            break;
        case Method::Auto:
            if (!givesSets && !featuresIn(ledger.line().model).empty())
                return follow(refinement(situation, parts, RefinementRole::Alone));
            if (request.insistsOnAbstraction) follow(singleAbstraction(situation, parts));
            if (!givesSets) return follow(race(situation, {all}, MayModel::Skip));
            portfolio.addExactRuns({all}, request.insistsOnAbstraction ? MayModel::Skip : MayModel::Try);
            portfolio.addRefinement(all);
            break;
    }
    scheduler.drive(portfolio.contenders());
}

void addWarnings(Ledger& ledger, Audit& audit, const Scheduler& scheduler, const Request& request) {
    Results& results = ledger.results();
    const auto unaudited = withinGrace(Grace::Concluding, "looking for vacuous verdicts", [&] {
        results.warnings = gapsInCoverage(ledger.line());
        if (ledger.line().model.specs.empty() && !request.originals)
            results.warnings.push_back(
                {{Concern::NothingChecked, "there is no specification, so nothing is checked"}});
        audit.report();
    });
    if (const auto blame = ledger.whereTheWorkWent(); blame && !scheduler.stopReason().empty())
        results.warnings.push_back(*blame);
    if (!unaudited) return;
    for (SpecResult& result : results.specs) result.doubtAllThatHolds();
    results.warnings.push_back({{Concern::CutShort, *unaudited + ", so other warnings may be missing"}});
}

}  // namespace

Results verify(const ProductLine& line, Abstractions& abstractions, const Request& request, Engine& engine,
               Engine& builtin, JobRunner& runner, const Observer& observer) {
    Ledger ledger(line);
    Scheduler scheduler(ledger, runner, observer);
    SpecIndices specs;
    SpecIndices computed;
    std::tie(specs, computed) = answerableSpecs(ledger, engine, request.method);
    Computations computations(ledger, scheduler, computed, request.wantsTraces);
    const auto explainStop = [&] {
        for (const SpecIndices* list : {&specs, &computed}) {
            for (const std::size_t spec : *list) ledger.explainUnknown(spec, scheduler.stopReason());
        }
    };
    const bool isSound = request.method != Method::Paper;
    Audit audit(ledger, scheduler, builtin);
    Results& results = ledger.results();
    std::optional<std::string> stop = withinGrace(Grace::Working, "checking", [&] {
        audit.start();
        const bool computesAlongside = engine.capabilities().givesSets && scheduler.cores() > 1;
        if (computesAlongside) computations.start(engine);
        if (!specs.empty()) decide(scheduler, ledger, engine, abstractions, specs, request);
        if (!computesAlongside) computations.start(engine);
        scheduler.wait();
        explainStop();
        if (!engine.capabilities().givesSets) computations.addPaths(builtin);
        ledger.noteSmallestViolators(request.knownViolators);
        if (request.wantsTraces && isSound) addCounterexamples(ledger, scheduler, engine, builtin);
        audit.settleVacuity(isSound);
    });
    if (stop) {
        // The scheduler refers to strategies that are unwound, so it must not run again.
        runner.abandon();
        runner.stop(cancellation::reason.load());
        explainStop();
    }
    addWarnings(ledger, audit, scheduler, request);
    withinGrace(Grace::Concluding, "choosing examples",
                [&] { ledger.noteSmallestViolators(request.knownViolators); });
    if (!stop && request.wantsWitnesses && isSound)
        stop = withinGrace(Grace::Working, "looking for witnesses",
                           [&] { addWitnesses(ledger, scheduler, builtin); });
    if (!stop && request.originals) {
        observer.onVerdicts(results);
        stop = withinGrace(Grace::Working, "inspecting", [&] {
            results.inspection = inspect(*request.originals, ledger, scheduler, builtin, isSound);
        });
    }
    runner.abandon();
    if (stop && request.originals) results.inspection = {.shortfall = *stop};
    return std::move(ledger.results());
}

}  // namespace fsmv
