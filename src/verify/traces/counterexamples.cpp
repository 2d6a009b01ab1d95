#include <algorithm>

#include "tuning.h"
#include "verify/traces/examples.h"
#include "verify/traces/explanation.h"

namespace fsmv {
namespace {

/// With `Proof`, a trace must prove the violation or say what is left to prove.
enum class Need : std::uint8_t { AnyPath, Proof };

class Explainer {
public:
    explicit Explainer(Ledger& ledger) : ledger_(ledger), space_(ledger.space()) {
        for (std::size_t spec = 0; spec < ledger.results().specs.size(); ++spec) {
            if (const auto& smallest = ledger.results().specs[spec].smallest)
                wanted_.emplace(spec, *smallest);
        }
    }

    void useSeenTraces(Need need) {
        std::erase_if(wanted_, [&](const auto& entry) {
            return std::ranges::any_of(ledger_.tracesOf(entry.first), [&](const auto& seen) {
                return adopt(entry.first, entry.second, seen, need);
            });
        });
    }

    void ask(Scheduler& scheduler, Engine& engine, std::optional<std::size_t> budget) {
        std::map<Variant, SpecIndices> byVariant;
        for (const auto& [spec, variant] : wanted_) byVariant[variant].push_back(spec);
        Batch batch;
        for (const auto& [variant, specs] : byVariant) {
            Run run = exactRun(ledger_, {"smallest", space_.only(variant), specs},
                               {.wantsTraces = true, .keepsVariables = true});
            run.step.run = "trace";
            run.job.budget = budget;
            batch.add(std::move(run));
        }
        scheduler.drive(batch, engine);
    }

    /// An engine, having found a trace too long to give, would find the same again.
    void skipTooLong() {
        std::erase_if(wanted_, [&](const auto& entry) {
            const auto isEmpty = [](const Ledger::SeenTrace& seen) { return seen.trace.states.empty(); };
            return ledger_.results().specs[entry.first].counterexampleIsTooLong =
                       std::ranges::any_of(ledger_.tracesOf(entry.first), isEmpty);
        });
    }

private:
    bool adopt(std::size_t spec, const Variant& variant, const Ledger::SeenTrace& seen, Need need) {
        const VariantSet only = space_.only(variant);
        const Model& cone = ledger_.coneOf(spec);
        const bool isFor = seen.madeFor.meets(only);
        const bool mustProve = !isFor || (need == Need::Proof && !seen.trace.falseAtEnd);
        if (!isFor && seen.trace.falseAtEnd) return false;
        if (mustProve && !ledger_.refutedBy(seen.trace, spec, only).meets(only)) return false;
        Replay replay(cone, space_, seen.trace, {only});
        if (!replay.canRun().meets(only)) {
            const bool isFaulty = isFor && seen.showsAll;
            if (isFaulty) ledger_.distrust(spec, Ledger::traceDoesNotReplay);
            return isFaulty;
        }
        ledger_.results().specs[spec].counterexample =
            explained(replay, cone, variant, ledger_.line(), {spec});
        return true;
    }

    Ledger& ledger_;
    const FeatureSpace& space_;
    std::map<std::size_t, Variant> wanted_;
};

}  // namespace

void addCounterexamples(Ledger& ledger, Scheduler& scheduler, Engine& engine, Engine& builtin) {
    Explainer explainer(ledger);
    if (engine.capabilities().explainsTraces) {
        explainer.useSeenTraces(Need::AnyPath);
        explainer.skipTooLong();
        explainer.ask(scheduler, engine, std::nullopt);
        explainer.useSeenTraces(Need::AnyPath);
        return explainer.skipTooLong();
    }
    explainer.useSeenTraces(Need::Proof);
    explainer.ask(scheduler, engine, std::nullopt);
    explainer.useSeenTraces(Need::Proof);
    explainer.ask(scheduler, builtin, tuning::budget::explanation);
    explainer.useSeenTraces(Need::Proof);
    explainer.useSeenTraces(Need::AnyPath);
}

}  // namespace fsmv
