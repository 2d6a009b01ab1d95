#include "verify/verify.h"

#include "verify/audit.h"
#include "verify/methods.h"
#include "verify/traces/counterexamples.h"

namespace fsmv {
namespace {

SpecIndices checkableSpecs(Ledger& ledger, const Engine& engine) {
    const Model& model = ledger.line().model;
    SpecIndices specs;
    for (std::size_t index = 0; index < model.specs.size(); ++index) {
        const Spec& spec = model.specs[index];
        std::string objection =
            spec.kind == Section::PslSpec
                ? "only the bracketed LTL part of PSL is checked; add brackets, or use LTLSPEC"
                : "COMPUTE asks for a number, not a verdict; NuSMV computes it from an emitted variant";
        if (isCheckable(spec)) objection = engine.objectionTo(spec, model);
        ledger.explainUnknown(index, objection);
        if (objection.empty()) specs.push_back(index);
    }
    return specs;
}

void checkAutomatically(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts,
                        const Strategy& strategy) {
    const bool hasFeatures = !featuresIn(ledger.line().model).empty();
    if (hasFeatures && !engine.capabilities().givesSets) return refine(ledger, engine, parts);
    if (strategy.insistsOnAbstraction) checkAbstractions(ledger, engine, parts);
    checkFamilies(ledger, engine, {{"all", ledger.line().variants, parts.front().specs}},
                  {strategy.wantsTraces, !strategy.insistsOnAbstraction});
}

void decide(Ledger& ledger, Engine& engine, const SpecIndices& specs, const Strategy& strategy) {
    std::vector<Partition> parts = ledger.line().partitions;
    for (Partition& part : parts) part.specs = specs;
    switch (strategy.method) {
        case Method::Auto: checkAutomatically(ledger, engine, parts, strategy); break;
        case Method::Abstract: checkAbstractions(ledger, engine, parts); break;
        case Method::Family: checkFamilies(ledger, engine, parts, {strategy.wantsTraces}); break;
        case Method::Enumerate: enumerate(ledger, engine, {"all", ledger.line().variants, specs}); break;
        case Method::Paper: checkAsPrinted(ledger, engine, parts); break;
    }
}

}  // namespace

Results verify(const ProductLine& line, Abstractions& abstractions, const Strategy& strategy, Engine& engine,
               Engine& builtin, JobRunner& runner, const Observer& observer) {
    Ledger ledger(line, abstractions, runner, observer);
    const SpecIndices specs = checkableSpecs(ledger, engine);
    const bool isSound = strategy.method != Method::Paper;
    Audit audit(ledger, builtin);
    try {
        audit.start();
        if (!specs.empty()) decide(ledger, engine, specs, strategy);
        runner.run();
        for (const std::size_t spec : specs) ledger.explainUnknown(spec, runner.stopReason());
        if (strategy.wantsTraces && isSound) addCounterexamples(ledger, engine, builtin);
        audit.settleVacuity(isSound);
    } catch (const Cancelled& cause) {
        // The jobs' callbacks may refer to what has been unwound, so the runner must not run again.
        runner.stop(cause.what());
        for (const std::size_t spec : specs) ledger.explainUnknown(spec, cause.what());
    }
    try {
        audit.report();
    } catch (const Cancelled&) {
        // It is thrown only once in a phase, and what is decided must not be lost.
        ledger.results().warnings.clear();
        audit.report();
    }
    return std::move(ledger.results());
}

}  // namespace fsmv
