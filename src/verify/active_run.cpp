#include "verify/active_run.h"

#include <algorithm>
#include <set>
#include <utility>

#include "model/terms/build.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"
#include "verify/traces/refutation.h"

namespace fsmv {

ActiveRun::ActiveRun(Run run, const Ledger& ledger, const Capabilities& capabilities)
    : space_(ledger.space()),
      run_(std::move(run)),
      scopes_(run_.questions.size(), run_.step.variants),
      features_(featuresIn(run_.job.model)) {
    FSMV_ASSERT(run_.questions.size() == run_.job.model.specs.size());
    std::set<std::size_t> specs;
    for (const Question& question : run_.questions) specs.insert(question.spec);
    specs_.assign(specs.begin(), specs.end());
    for (const std::size_t spec : specs_) run_.step.decisions.push_back({spec});
    if (run_.asksEachConfiguration && !capabilities.givesSets) askEachConfiguration(ledger);
}

void ActiveRun::askEachConfiguration(const Ledger& ledger) {
    std::vector<VariantSet> parts;
    const bool areFew = space_.forEachPart(run_.step.variants, features_, [&](const VariantSet& part) {
        parts.push_back(part);
        return parts.size() <= tuning::strategy::mostConfigurationsAsked;
    });
    if (!areFew) return;
    const std::vector<Spec> specs = std::exchange(run_.job.model.specs, {});
    const std::vector<Question> questions = std::exchange(run_.questions, {});
    scopes_.clear();
    for (const VariantSet& part : parts) {
        const Expr guard = conditionFor(space_, space_.forgetting(part, space_.allExcept(features_)));
        for (std::size_t i = 0; i < specs.size(); ++i) {
            if (!ledger.open(questions[i].spec).meets(part)) continue;
            run_.job.model.specs.push_back(specs[i]);
            run_.job.model.specs.back().formula = implies(guard, specs[i].formula);
            run_.questions.push_back(questions[i]);
            scopes_.push_back(part);
        }
    }
}

Observation ActiveRun::observed(std::size_t question, const Proved& /*proved*/) const {
    return {.run = run_, .question = run_.questions.at(question), .whereTrue = scopes_[question]};
}

Observation ActiveRun::observed(std::size_t question, const Refuted& refuted) const {
    Observation seen{run_, run_.questions.at(question)};
    const VariantSet& scope = scopes_[question];
    const auto isFixed = [&](std::size_t feature) { return space_.fixedValue(scope, feature).has_value(); };
    if (refuted.configurations) {
        seen.whereFalse = scope & variantsWhere(space_, refuted.configurations);
        if (!refuted.mayBeMore) seen.whereTrue = scope - seen.whereFalse;
    } else if (std::ranges::all_of(features_, isFixed)) {
        seen.whereFalse = scope;
    }
    return seen;
}

std::optional<Observation> ActiveRun::observed(std::size_t question, const Trace& trace) const {
    Observation seen{.run = run_, .question = run_.questions.at(question), .trace = &trace};
    if (trace.states.empty()) return seen;
    seen.whereFalse = configurationIn(trace, scopes_[question]);
    const bool bearsVerdict = seen.question.sense != Question::Sense::ProvesIfTrue;
    if (bearsVerdict && isFaulty(trace, withSpecs(run_.job.model, {question}), seen.whereFalse,
                                 run_.job.keepsVariables, space_))
        return std::nullopt;
    return seen;
}

// An engine leaves a feature out of a trace only if it cannot influence the specification.
VariantSet ActiveRun::configurationIn(const Trace& trace, VariantSet scope) const {
    for (std::size_t column = 0; column < trace.variables.size(); ++column) {
        const Expr variable = trace.variables[column];
        const Expr value = trace.states.front().at(column);
        if (variable.has(ReadsFeature))
            scope &= value ? space_.with(variable.featureIndex(), value.is(Op::True)) : VariantSet();
    }
    return scope;
}

void ActiveRun::noteStart() {
    if (!start_) start_ = Clock::now();
}

std::optional<PlanStep> ActiveRun::finishedStep() const {
    if (!start_) return std::nullopt;
    PlanStep step = run_.step;
    step.seconds = std::chrono::duration<double>(Clock::now() - *start_).count();
    return step;
}

}  // namespace fsmv
