#include "pipeline/pipeline.h"

#include "pipeline/dialect_choice.h"
#include "pipeline/selection.h"
#include "report/baseline.h"
#include "verify/validation.h"
#include "verify/verify.h"

namespace fsmv {

LoadedLine load(const Sources& sources, const Query& query, Engine& builtin, JobRunner& runner) {
    std::optional<Baseline> baseline;
    if (sources.baseline != nullptr) baseline.emplace(*sources.baseline);
    LoadedLine loaded = loadInTheRightDialect(sources, query, [&](const Sources& texts, const Query& asked) {
        Input input = readModels(texts, asked);
        if (baseline) input.otherNames = baseline->names();
        Validation validation(input.family, builtin, runner);
        if (validation.foundFaults()) input.recompose(validation.shielded(input.composition));
        ProductLine line = makeProductLine(input, texts, asked, runner.limits());
        validation.refuseFaultsIn(line);
        return LoadedLine{std::move(line), std::move(input.warnings), std::move(input.featureModel.files),
                          validation.end(), std::move(input.originals)};
    });
    if (baseline) loaded.knownViolators = baseline->violatorsIn(loaded.line, loaded.warnings);
    return loaded;
}

Results check(const LoadedLine& loaded, const Query& query, Abstractions& abstractions, Engine& engine,
              Engine& builtin, JobRunner& runner, const Observer& observer) {
    const Request request{
        .method = query.method,
        .wantsTraces = !query.noTraces,
        .insistsOnAbstraction = !query.partitions.empty() || query.ignored || query.emitsAbstractions,
        .wantsWitnesses = query.witness,
        .originals = loaded.originals};
    // No verdict counts on a model that could not be cleared of faults.
    Results results = loaded.validation.cause == JobEnd::Cause::Finished
                          ? verify(loaded.line, abstractions, request, engine, builtin, runner, observer)
                          : Results{{loaded.line.model.specs.size(), {.reason = loaded.validation.detail}}};
    if (query.inspect && !results.inspection)
        results.inspection = {.shortfall = "the checks before it were cut short"};
    results.warnings.insert(results.warnings.begin(), loaded.warnings.begin(), loaded.warnings.end());
    return results;
}

Summary summaryOf(const LoadedLine& loaded, const Results& results, Method method,
                  const std::string& engine) {
    const Summary bare{loaded.line, results, method, engine};
    std::optional<Summary> summary;
    const auto undescribed = withinGrace(Grace::Describing, "describing the results",
                                         [&] { summary.emplace(described(bare, loaded.knownViolators)); });
    if (!undescribed) return *summary;
    const auto uncounted = withinGrace(Grace::Counting, "counting the results",
                                       [&] { summary.emplace(onlyCounted(bare, loaded.knownViolators)); });
    if (uncounted) summary.emplace(withOneViolatorEach(bare, loaded.knownViolators, *uncounted));
    summary->warnings.push_back({uncounted ? *uncounted + ", so at most one violating variant is given"
                                           : *undescribed + ", so only the counts are given"});
    return *summary;
}

}  // namespace fsmv
