#include <algorithm>

#include "model/passes/normal_form.h"
#include "tuning.h"
#include "verify/methods.h"
#include "verify/traces/refutation.h"

namespace fsmv {
namespace {

/// May models prove much and must models little, so only the former are worth a try on speculation.
std::vector<Run> promisingAbstractions(Ledger& ledger, const Engine& engine, const Partition& part,
                                       const Model& family) {
    if (featuresIn(family).size() < tuning::strategy::fewestFeaturesAbstracted) return {};
    std::vector<Run> runs = abstractRuns(ledger, engine, part, [&](const Question& question) {
        const Expr formula = ledger.line().model.specs[question.spec].formula;
        return question.sense == Question::Sense::ProvesIfTrue &&
               !hasExistential(negationNormalForm(formula));
    });
    for (Run& run : runs) run.job.budget = tuning::budget::speculativeAbstraction;
    return runs;
}

/// Two workers take the same specifications from opposite ends, one searching forward first and the other
/// not at all. If both ways suit the model they meet in the middle, and otherwise the better one does it all.
void race(Ledger& ledger, Engine& engine, const Partition& part, const FamilyOptions& options,
          bool hasTwoCores) {
    struct Race {
        std::vector<JobRunner::Id> workers;
        std::vector<bool> isTraced;
    };
    const auto state = std::make_shared<Race>(
        Race{{}, std::vector<bool>(ledger.line().model.specs.size(), !options.wantsTraces)});
    Run exact = exactRun(ledger, part, options.wantsTraces);
    std::vector<Run> runs = options.mayAbstract ? promisingAbstractions(ledger, engine, part, exact.job.model)
                                                : std::vector<Run>{};
    if (hasTwoCores) {
        exact.job.rival = 0;
        runs.insert(runs.begin(), exact);
        exact.job.rival = 1;
        std::ranges::reverse(exact.job.model.specs);
        std::ranges::reverse(exact.questions);
    }
    runs.push_back(std::move(exact));
    for (Run& run : runs) {
        run.afterAnswer = [&ledger, part, state](const Question& question, const Trace* trace, PlanStep&) {
            if (trace != nullptr) state->isTraced[question.spec] = true;
            const auto isDone = [&](std::size_t spec) {
                return !ledger.open(spec).meets(part.variants) &&
                       (state->isTraced[spec] || !ledger.results().specs[spec].violated.meets(part.variants));
            };
            if (!std::ranges::all_of(part.specs, isDone)) return;
            for (const JobRunner::Id worker : state->workers) ledger.runner().cancel(worker);
        };
        state->workers.push_back(launch(ledger, engine, std::move(run)));
    }
}

void askYesOrNo(Ledger& ledger, Engine& engine, const Partition& part, bool wantsTraces) {
    Run run = exactRun(ledger, part, wantsTraces);
    run.job.keepsVariables = wantsTraces;
    run.afterAnswer = [&ledger](const Question& question, const Trace* trace, PlanStep& step) {
        const std::size_t spec = question.spec;
        ledger.explainUnknown(spec,
                              "without abstraction, NuSMV says only that some variant violates it; --method "
                              "auto finds them all");
        if (trace != nullptr)
            ledger.decide(
                spec, {},
                refutedBy(*trace, ledger.line().model.specs[spec], ledger.coneOf(spec), ledger.space()),
                step);
    };
    launch(ledger, engine, std::move(run));
}

}  // namespace

void checkFamilies(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts,
                   const FamilyOptions& options) {
    const std::size_t cores =
        std::max<std::size_t>(ledger.runner().limits().jobs / std::max<std::size_t>(parts.size(), 1), 1);
    for (const Partition& part : parts) {
        const SpecIndices specs = ledger.openAmong(part.specs, part.variants);
        const std::size_t groups = std::min(
            specs.size(), engine.capabilities().givesSets ? std::max<std::size_t>(cores / 2, 1) : cores);
        for (std::size_t group = 0; group < groups; ++group) {
            Partition share{part.name, {}};
            for (std::size_t i = group; i < specs.size(); i += groups) {
                share.specs.push_back(specs[i]);
                share.variants |= part.variants & ledger.open(specs[i]);
            }
            if (engine.capabilities().givesSets) {
                race(ledger, engine, share, options, cores >= 2);
            } else {
                // The trace is what names a violating variant.
                askYesOrNo(ledger, engine, share,
                           options.wantsTraces || !featuresIn(ledger.line().model).empty());
            }
        }
    }
    ledger.runner().run();
}

void enumerate(Ledger& ledger, Engine& engine, const Partition& part) {
    const FeatureSpace& space = ledger.space();
    const FeatureIndices unread = space.allExcept(featuresIn(ledger.line().model));
    VariantSet left = part.variants;
    std::size_t count = 0;
    const std::function<void()> startMore = [&] {
        while (!left.empty() && ledger.runner().hasRoom()) {
            const VariantSet alike = left & space.forgetting(space.only(space.smallest(left)), unread);
            left -= alike;
            Run run = exactRun(ledger, {"variant" + std::to_string(++count), alike, part.specs}, false);
            run.afterEnd = [&](const JobEnd&) { startMore(); };
            launch(ledger, engine, std::move(run));
        }
    };
    do {
        startMore();
        ledger.runner().run();
    } while (!left.empty() && ledger.runner().hasRoom());
}

}  // namespace fsmv
