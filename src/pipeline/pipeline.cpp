#include "pipeline/pipeline.h"

#include <algorithm>

#include "pipeline/error_recovery.h"
#include "pipeline/selection.h"
#include "report/baseline.h"
#include "report/choice_summary.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "syntax/parser.h"
#include "variants/feature_models/spelling.h"
#include "verify/validation.h"
#include "verify/variable_bounds.h"
#include "verify/verify.h"

namespace fsmv {
namespace {

/// Reads the sources in the query's dialect, and throws an `InputError` if they are faulty in it.
using Loader = std::function<LoadedLine(const Sources&, const Query&)>;

bool isInModel(const InputError& error, const Sources& sources) {
    return std::ranges::count(sources.models, positionOf(error.where()).source) > 0;
}

InputError withNote(const InputError& error, const std::string& note) {
    return {error.where(), error.what(), error.hint().empty() ? note : error.hint() + "\nnote: " + note};
}

using LoadAttempt = std::variant<LoadedLine, InputError>;

LoadAttempt attemptIn(InputDialect dialect, const Sources& sources, Query query, const Loader& load) try {
    query.dialect = dialect;
    return load(sources, query);
} catch (const InputError& error) {
    return error;
}

/// Every expression with its grouping spelt out; empty if the files do not parse.
std::string groupingIn(const Sources& sources, InputDialect dialect) {
    Program program{.modules = {}, .features = {}, .dialect = dialect};
    try {
        for (const Source* source : sources.models) parseInto(program, *source);
    } catch (const InputError&) {
        return {};
    }
    std::string text;
    const auto add = [&text](const Module& module) {
        for (const Item& item : module.items) {
            for (const Expr part : {item.value, item.extra}) text += part ? toString(part) : ";";
        }
    };
    std::ranges::for_each(program.modules, add);
    for (const FeatureBlock& feature : program.features) {
        std::ranges::for_each(feature.introduced, add);
        std::ranges::for_each(feature.changed, add);
    }
    return text;
}

/// Failing cases and ranges can be trusted only if the texts can be read, and while the feature model is
/// there.
Attempt attemptAfter(const Sources& sources, const Query& query, const Loader& load) try {
    static_cast<void>(readModels(sources, query));
    return [&load, featureModel = sources.featureModel](const Sources& rest, const Query& asked) {
        if (rest.featureModel == featureModel) load(rest, asked);
    };
} catch (const InputError&) {
    return readModels;
}

/// Only loading tells whether a text is right in a dialect, so this may load in both.
/// A model that is right in today's language keeps its meaning, whatever the names of its files.
LoadedLine loadInTheRightDialect(const Sources& sources, const Query& query, const Loader& load) {
    const auto allErrors = [&](const InputError& first, InputDialect dialect) {
        Query asked = query;
        asked.dialect = dialect;
        return withOtherErrors(first, sources, asked, attemptAfter(sources, asked, load));
    };
    if (query.dialect) {
        LoadAttempt only = attemptIn(*query.dialect, sources, query, load);
        if (auto* loaded = std::get_if<LoadedLine>(&only)) return std::move(*loaded);
        throw allErrors(std::get<InputError>(only), *query.dialect);
    }
    const auto featureFile = std::ranges::find_if(
        sources.models, [](const Source* source) { return lowerCase(source->name).ends_with(".feat"); });
    const bool impliesCmu = featureFile != sources.models.end();
    const std::string groupingAsCmu = impliesCmu ? groupingIn(sources, InputDialect::Cmu) : "";
    LoadAttempt today = attemptIn(InputDialect::NuSmv, sources, query, load);
    if (auto* loaded = std::get_if<LoadedLine>(&today)) {
        if (!groupingAsCmu.empty() && groupingAsCmu != groupingIn(sources, InputDialect::NuSmv)) {
            loaded->warnings.insert(
                loaded->warnings.begin(),
                Warning{{Concern::AmbiguousDialect,
                         "these files are read as NuSMV 2.7, but CMU SMV would group their operators in "
                         "another way; choose with --dialect"}});
        }
        return std::move(*loaded);
    }
    InputError error = std::get<InputError>(today);
    if (impliesCmu && (isInModel(error, sources) || !groupingAsCmu.empty())) {
        LoadAttempt old = attemptIn(InputDialect::Cmu, sources, query, load);
        if (auto* loaded = std::get_if<LoadedLine>(&old)) return std::move(*loaded);
        error = std::get<InputError>(old);
        if (isInModel(error, sources))
            error = withNote(error, (*featureFile)->name +
                                        " implies --dialect cmu; --dialect nusmv reads today's language");
        throw allErrors(error, InputDialect::Cmu);
    }
    // What chooses among the variants can be slow, and does not depend on the dialect.
    const Query plain{.specs = query.specs, .formulas = query.formulas, .parameters = query.parameters};
    if (isInModel(error, sources) &&
        std::holds_alternative<LoadedLine>(attemptIn(InputDialect::Cmu, {sources.models}, plain, load)))
        throw withNote(error, "if this is the language of CMU SMV, --dialect cmu reads it");
    throw allErrors(error, InputDialect::NuSmv);
}

Summary asDetailedAsPossible(const LoadedLine& loaded, const Results& results, Method method,
                             const std::string& engine) {
    const Summary bare{loaded.line, results, method, engine};
    std::optional<Summary> summary;
    const auto undescribed = withinGrace(Grace::Describing, "describing the results", [&] {
        addChangedValues(summary.emplace(described(bare, loaded.knownViolators)), loaded.knownValues);
    });
    if (!undescribed) {
        if (const auto stop = withinGrace(Grace::Describing, "looking for cut sets or the best variant",
                                          [&] { addChoices(*summary); }))
            summary->warnings.push_back({{Concern::CutShort, *stop}});
        return *summary;
    }
    const auto uncounted = withinGrace(Grace::Counting, "counting the results",
                                       [&] { summary.emplace(onlyCounted(bare, loaded.knownViolators)); });
    if (uncounted) summary.emplace(withOneViolatorEach(bare, loaded.knownViolators, *uncounted));
    summary->warnings.push_back(
        {{Concern::CutShort, uncounted ? *uncounted + ", so at most one violating variant is given"
                                       : *undescribed + ", so only the counts are given"}});
    return *summary;
}

}  // namespace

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
        narrowWideBounds(line, [&](const ProductLine& question) {
            Abstractions abstractions(question, /*asPrinted=*/false);
            return verify(question, abstractions, {.wantsTraces = false}, builtin, builtin, runner, {})
                       .specs.front()
                       .holds == question.variants;
        });
        return LoadedLine{std::move(line), std::move(input.warnings), std::move(input.featureModel.files),
                          validation.end(), std::move(input.originals)};
    });
    loaded.allowances = query.allowances;
    if (!baseline) return loaded;
    loaded.knownViolators = baseline->violatorsIn(loaded.line, loaded.warnings);
    loaded.knownValues = baseline->valuesIn(loaded.line);
    return loaded;
}

Results check(const LoadedLine& loaded, const Query& query, Abstractions& abstractions, Engine& engine,
              Engine& builtin, JobRunner& runner, const Observer& observer) {
    const Request request{
        .method = query.method,
        .wantsTraces = !query.noTraces,
        .insistsOnAbstraction = !query.partitions.empty() || query.ignored || query.emitsAbstractions,
        .wantsWitnesses = query.witness,
        .originals = loaded.originals,
        .knownViolators = loaded.knownViolators};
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
    Summary summary = asDetailedAsPossible(loaded, results, method, engine);
    std::erase_if(summary.warnings,
                  [&](const Remark& warning) { return isAllowed(warning, loaded.allowances); });
    return summary;
}

}  // namespace fsmv
