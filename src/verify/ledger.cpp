#include "verify/ledger.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/passes/reductions.h"
#include "variants/configurations.h"
#include "verify/traces/refutation.h"

namespace fsmv {

Ledger::Ledger(const ProductLine& line)
    : line_(line),
      results_{std::vector<SpecResult>(line.model.specs.size())},
      traces_(line.model.specs.size()),
      isDistrusted_(line.model.specs.size()),
      efforts_(line.model.specs.size()),
      workOn_(line.model.specs.size()),
      openSpecs_(line.model.specs.size()) {}

SpecIndices Ledger::openAmong(const SpecIndices& specs, const VariantSet& variants) const {
    SpecIndices undecided;
    std::ranges::copy_if(specs, std::back_inserter(undecided),
                         [&](std::size_t spec) { return open(spec).meets(variants); });
    return undecided;
}

double Ledger::fractionOfOpen(std::size_t spec, const VariantSet& variants) const {
    const VariantSet decided = variants & open(spec);
    if (decided.empty()) return 0;
    return static_cast<double>(roughCountOf(space(), decided) /
                               std::max(roughCountOf(space(), open(spec)), 1.0L)) /
           static_cast<double>(std::max<std::size_t>(openSpecs_, 1));
}

Model Ledger::coneOf(const SpecIndices& specs) const {
    return coneOfInfluence(withSpecs(line_.model, specs));
}

const Model& Ledger::coneOf(std::size_t spec) const {
    return memoised(cones_, spec, [&] { return coneOf(SpecIndices{spec}); });
}

VariantSet Ledger::refutedBy(const Trace& trace, std::size_t spec, const VariantSet& focus) const {
    return fsmv::refutedBy(trace, line_.model.specs[spec], coneOf(spec), space(),
                           {focus.empty() ? line_.variants : focus});
}

void Ledger::decide(std::size_t spec, const VariantSet& holds, const VariantSet& violated, PlanStep& step) {
    SpecResult& result = results_.specs[spec];
    if (isDistrusted_[spec]) return;
    if (holds.meets(result.violated) || violated.meets(result.holds))
        return distrust(spec, "gave answers that contradict each other");
    auto decision = std::ranges::lower_bound(step.decisions, spec, {}, &PlanStep::Decision::spec);
    if (decision == step.decisions.end() || decision->spec != spec)
        decision = step.decisions.insert(decision, {spec});
    const VariantSet wasOpen = open(spec);
    decision->holds |= holds & wasOpen;
    decision->violated |= violated & wasOpen;
    result.holds |= decision->holds;
    result.violated |= decision->violated;
    if (!wasOpen.empty() && open(spec).empty()) --openSpecs_;
    FSMV_ASSERT(!result.holds.meets(result.violated));
}

void Ledger::distrust(std::size_t spec, std::string_view fault) {
    const std::string reason = "the engine " + std::string(fault);
    isDistrusted_[spec] = true;
    results_.specs[spec] = {.reason = reason};
    noteEnd({JobEnd::Cause::Failed, reason + " for " + line_.model.specs[spec].name}, {spec});
}

void Ledger::noteSmallestViolators(const std::vector<VariantSet>& known) {
    const auto choose = [this](std::optional<Violator>& violator, const VariantSet& among) {
        if (!among.empty() && !violator) violator = {line_.configurations->smallest(among)};
    };
    for (std::size_t spec = 0; spec < results_.specs.size(); ++spec) {
        SpecResult& result = results_.specs[spec];
        choose(result.smallest, result.violated);
        if (!known.empty()) choose(result.smallestNew, result.violated - known[spec]);
    }
}

void Ledger::explainUnknown(std::size_t spec, const std::string& reason) {
    if (!reason.empty() && !isDistrusted_[spec]) results_.specs[spec].reason = reason;
}

void Ledger::noteEffort(std::size_t spec, std::size_t work) {
    if (work <= efforts_[spec]) return;
    effortsAndSpecs_.erase({std::exchange(efforts_[spec], work), spec});
    effortsAndSpecs_.emplace(work, spec);
}

SpecIndices Ledger::specsThatTook(std::size_t work) const {
    SpecIndices specs;
    for (auto entry = effortsAndSpecs_.lower_bound({work, 0}); entry != effortsAndSpecs_.end(); ++entry)
        specs.push_back(entry->second);
    return specs;
}

std::optional<Warning> Ledger::whereTheWorkWent() const {
    const std::size_t all = std::reduce(workOn_.begin(), workOn_.end());
    if (workOn_.size() < 2 || openSpecs_ == 0 || all == 0) return std::nullopt;
    const auto most = std::ranges::max_element(workOn_);
    return Warning{
        {Concern::CutShort, fmt::format("checking was cut short, and {} took the most work: {}% of it",
                                        line_.model.specs[most - workOn_.begin()].name, 100 * *most / all)}};
}

void Ledger::noteEnd(const JobEnd& end, const SpecIndices& specs) {
    if (end.cause == JobEnd::Cause::Failed) {
        if (results_.failure.empty()) results_.failure = end.detail;
        return;
    }
    if (end.detail.empty()) return;
    for (const std::size_t spec : specs) {
        explainUnknown(spec, end.detail);
        noteEffort(spec, SIZE_MAX);
    }
}

void Ledger::log(PlanStep step) {
    ++results_.launches;
    results_.plan.push_back(std::move(step));
}

}  // namespace fsmv
