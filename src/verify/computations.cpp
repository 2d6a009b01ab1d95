#include "verify/computations.h"

#include <chrono>

#include "rewrite/projection.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/configurations.h"
#include "variants/values.h"
#include "verify/traces/explanation.h"
#include "verify/traces/replay.h"

namespace fsmv {
namespace {

VariantSet applicableTo(const Spec& spec, const FeatureSpace& space) {
    return spec.presence ? variantsWhere(space, spec.presence) : VariantSet::all();
}

/// As far as a path alone can tell: an end with a temporal operator is not looked at.
bool attains(Replay& replay, std::size_t start, Delay value, Expr computation, const VariantSet& variant) {
    const auto has = [&](Expr end, std::size_t position, bool wanted) {
        return end.has(HasTemporal) || replay.where(end, position).meets(variant) == wanted;
    };
    const bool isEndless = replay.trace().loopStart.has_value();
    if (!replay.canRun().meets(variant) || start >= replay.length() ||
        !has(computation[0], start, /*wanted=*/true) ||
        value != (isEndless ? Delay::Infinity : static_cast<Delay>(replay.length() - 1 - start)))
        return false;
    for (std::size_t position = start; position < replay.length(); ++position) {
        if (!has(computation[1], position, !isEndless && position + 1 == replay.length())) return false;
    }
    return true;
}

}  // namespace

void Computations::start(Engine& engine) {
    const VariantSet& variants = ledger_.line().variants;
    if (specs_.empty()) return;
    if (engine.capabilities().givesSets) {
        // The worst case must be one of a variant that has the specification.
        std::map<int, std::pair<VariantSet, SpecIndices>> byScope;
        for (const std::size_t spec : specs_) {
            const VariantSet scope =
                variants & applicableTo(ledger_.line().model.specs[spec], ledger_.space());
            ledger_.results().specs[spec].holds = variants - scope;
            if (!scope.empty())
                byScope.try_emplace(scope.diagram().id(), scope, SpecIndices{})
                    .first->second.second.push_back(spec);
        }
        for (const auto& [id, job] : byScope) submitInShares(engine, job.first, job.second);
        return;
    }
    std::size_t waiting = 0;
    ledger_.space().forEachPart(variants, featuresIn(shownPartOf(ledger_.line(), specs_)),
                                [&](const VariantSet& alike) {
                                    submit(engine, alike, specs_, std::nullopt);
                                    if (++waiting % (16 * scheduler_.cores()) == 0) scheduler_.wait();
                                    return scheduler_.stopReason().empty();
                                });
}

// Each job finds the reachable states again, which pays once it saves two paths.
void Computations::submitInShares(Engine& engine, const VariantSet& variants, const SpecIndices& specs) {
    std::vector<SpecIndices> shares(
        wantsPaths_ ? std::clamp<std::size_t>((specs.size() + 1) / 2, 1, scheduler_.cores()) : 1);
    for (std::size_t i = 0; i < specs.size(); ++i) shares[i % shares.size()].push_back(specs[i]);
    for (const SpecIndices& share : shares) submit(engine, variants, share, std::nullopt);
}

void Computations::addPaths(Engine& builtin) {
    const ProductLine& line = ledger_.line();
    for (const std::size_t spec : wantsPaths_ ? specs_ : SpecIndices{}) {
        const Values& values = ledger_.results().specs[spec].values;
        const bool isMaximum = line.model.specs[spec].formula.is(Op::ComputeMax);
        const auto beyond = values.lower_bound(isMaximum ? Delay::Undefined : Delay::Infinity);
        if (beyond == values.begin()) continue;
        const Variant variant = line.configurations->smallest(std::prev(beyond)->second);
        submit(builtin, line.space.only(variant), {spec}, tuning::budget::explanation);
    }
    scheduler_.wait();
}

void Computations::submit(Engine& engine, const VariantSet& variants, const SpecIndices& specs,
                          std::optional<std::size_t> budget) {
    using Clock = std::chrono::steady_clock;
    const Model model = project(shownPartOf(ledger_.line(), specs), ledger_.space(), variants);
    const auto step =
        std::make_shared<PlanStep>(PlanStep{"all", variants, model.hasFeatures() ? "family" : "variant"});
    if (variants != ledger_.line().variants) step->partition = "computed" + std::to_string(++parts_);
    Listener listener;
    listener.onStart = [this, specs](std::size_t question) {
        scheduler_.noteActivity({specs.at(question), "COMPUTE"});
    };
    listener.onWork = [step](std::size_t work) { step->work = work; };
    listener.onFindings = [this, specs, step](const Findings& findings) {
        const auto& measurement = std::get<Measurement>(findings);
        take(specs.at(measurement.spec), measurement, *step);
    };
    listener.onEnd = [this, specs, step, start = Clock::now()](const JobEnd& end) {
        ledger_.noteEnd(end, specs);
        step->seconds = std::chrono::duration<double>(Clock::now() - start).count();
        scheduler_.log(*step);
    };
    scheduler_.submit(engine, {ComputeTask{wantsPaths_}, model, budget}, std::move(listener));
}

void Computations::take(std::size_t spec, const Measurement& measurement, PlanStep& step) {
    const VariantSet scope = step.variants & applicableTo(ledger_.line().model.specs[spec], ledger_.space());
    SpecResult& result = ledger_.results().specs[spec];
    for (const auto& [value, configurations] : measurement.parts) {
        const VariantSet variants = scope & variantsWhere(ledger_.space(), configurations);
        if (variants.empty()) continue;
        if ((result.holds - result.values[value]).meets(variants))
            return ledger_.distrust(spec, "gave values that contradict each other");
        result.values[value] |= variants;
    }
    ledger_.decide(spec, step.variants, {}, step);
    if (!measurement.path.states.empty()) takePath(spec, measurement, scope);
}

void Computations::takePath(std::size_t spec, const Measurement& measurement, VariantSet variants) {
    const ProductLine& line = ledger_.line();
    SpecResult& result = ledger_.results().specs[spec];
    variants = configurationIn(measurement.path, variants, line.space);
    if (variants.empty()) return ledger_.distrust(spec, "gave a path for a variant that was not asked about");
    const Variant variant = line.configurations->smallest(variants);
    const VariantSet only = line.space.only(variant);
    const auto part =
        std::ranges::find_if(result.values, [&](const auto& each) { return each.second.meets(only); });
    const Model model = shownPartOf(line, {spec});
    Replay replay(model, line.space, measurement.path, {only});
    if (part == result.values.end() ||
        !attains(replay, measurement.start, part->first, model.specs.front().formula, only))
        return ledger_.distrust(spec, "gave a path that does not replay, or has another length");
    result.worstCase = {part->first, variant, explained(replay, model, variant, line, {spec}),
                        measurement.start};
}

}  // namespace fsmv
