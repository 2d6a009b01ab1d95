#include <algorithm>

#include "model/passes/wide_data.h"
#include "rewrite/projection.h"
#include "tuning.h"
#include "verify/traces/continuation.h"
#include "verify/traces/examples.h"
#include "verify/traces/explanation.h"
#include "verify/traces/refutation.h"

namespace fsmv {
namespace {

/// Each is stricter than the one before. With `Proof`, a trace must prove the violation or say what is left
/// to prove.
enum class Need : std::uint8_t { AnyPath, Proof, Quiet };

class Explainer {
public:
    Explainer(Ledger& ledger, Scheduler& scheduler)
        : ledger_(ledger), scheduler_(scheduler), space_(ledger.space()) {
        for (std::size_t spec = 0; spec < ledger.results().specs.size(); ++spec) {
            for (const Place place : {&SpecResult::smallest, &SpecResult::smallestNew}) {
                std::optional<Violator>& violator = ledger.results().specs[spec].*place;
                if (!violator) continue;
                const auto capped = ledger.line().pastCap.find(spec);
                violator->isCounterexampleTooLong =
                    capped != ledger.line().pastCap.end() && space_.has(capped->second, violator->variant);
                if (!violator->isCounterexampleTooLong)
                    wanted_.push_back({spec, place, violator->variant, shownPartOf(ledger.line(), {spec})});
            }
        }
    }

    void useSeenTraces(Need need) {
        std::erase_if(wanted_, [&](const Wanted& wanted) {
            return std::ranges::any_of(ledger_.tracesOf(wanted.spec),
                                       [&](const auto& seen) { return adopt(wanted, seen, need); });
        });
    }

    void ask(Engine& engine, std::optional<std::size_t> budget, Need need) {
        std::map<Variant, SpecIndices> byVariant;
        for (const Wanted& wanted : wanted_) {
            if (need == Need::Quiet && hasWideData(wanted.model)) continue;
            SpecIndices& specs = byVariant[wanted.variant];
            if (specs.empty() || specs.back() != wanted.spec) specs.push_back(wanted.spec);
        }
        Batch batch;
        for (const auto& [variant, specs] : byVariant) {
            const VariantSet only = space_.only(variant);
            Run run =
                exactRun(ledger_, {"smallest", only, specs}, {.wantsTraces = true, .keepsVariables = true});
            if (!ledger_.line().shown.empty())
                run.job.model = project(shownPartOf(ledger_.line(), specs), space_, only);
            run.step.run = "trace";
            run.job.budget = budget;
            batch.add(std::move(run));
        }
        scheduler_.drive(batch, engine);
        useSeenTraces(need);
    }

    /// An engine, having found a trace too long to give, would find the same again.
    void skipTooLong() {
        std::erase_if(wanted_, [&](const Wanted& wanted) {
            const auto isEmpty = [](const Ledger::SeenTrace& seen) { return seen.trace.states.empty(); };
            Violator* violator = violatorOf(wanted);
            return violator == nullptr || (violator->isCounterexampleTooLong =
                                               std::ranges::any_of(ledger_.tracesOf(wanted.spec), isEmpty));
        });
    }

private:
    using Place = std::optional<Violator> SpecResult::*;

    struct Wanted {
        std::size_t spec;
        Place place;
        Variant variant;
        Model model;
    };

    /// Null once the verdict is withdrawn.
    Violator* violatorOf(const Wanted& wanted) {
        std::optional<Violator>& violator = ledger_.results().specs[wanted.spec].*wanted.place;
        return violator ? &*violator : nullptr;
    }

    /// Returns whether the search for this counterexample is over.
    bool adopt(const Wanted& wanted, const Ledger::SeenTrace& seen, Need need) {
        Violator* violator = violatorOf(wanted);
        if (violator == nullptr) return true;
        const VariantSet only = space_.only(wanted.variant);
        const bool isFor = seen.madeFor.meets(only);
        const bool mustProve =
            !isFor || (need != Need::AnyPath && !seen.trace.falseAtEnd && !seen.trace.isQuiet);
        if ((!isFor && seen.trace.falseAtEnd) || (need == Need::Quiet && !seen.trace.isQuiet)) return false;
        if (mustProve && !ledger_.refutedBy(seen.trace, wanted.spec, only).meets(only)) return false;
        const Trace trace = cutAtFailure(seen.trace, wanted.model, space_, only);
        Replay replay(wanted.model, space_, trace, {only});
        const bool runs = replay.canRun().meets(only);
        if (!runs && !(isFor && seen.showsAll && showsAll(trace, wanted.model))) return false;
        if (!runs || !continuesRightly(replay.trace(), wanted.model, space_, only)) {
            ledger_.distrust(wanted.spec, Ledger::traceDoesNotReplay);
            return true;
        }
        violator->counterexample =
            explained(replay, wanted.model, wanted.variant, ledger_.line(), {wanted.spec});
        return true;
    }

    Ledger& ledger_;
    Scheduler& scheduler_;
    const FeatureSpace& space_;
    std::vector<Wanted> wanted_;
};

}  // namespace

void addCounterexamples(Ledger& ledger, Scheduler& scheduler, Engine& engine, Engine& builtin) {
    Explainer explainer(ledger, scheduler);
    const bool explainsTraces = engine.capabilities().explainsTraces;
    explainer.useSeenTraces(Need::Quiet);
    explainer.ask(*builtin.halves().front(), tuning::traces::forQuieterOne, Need::Quiet);
    explainer.useSeenTraces(explainsTraces ? Need::AnyPath : Need::Proof);
    if (explainsTraces) {
        explainer.skipTooLong();
        explainer.ask(engine, std::nullopt, Need::AnyPath);
        return explainer.skipTooLong();
    }
    explainer.ask(engine, std::nullopt, Need::Proof);
    explainer.ask(builtin, tuning::budget::explanation, Need::Proof);
    explainer.useSeenTraces(Need::AnyPath);
}

}  // namespace fsmv
