#include "verify/active_run.h"

#include <algorithm>
#include <set>
#include <utility>

#include "model/terms/build.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"
#include "variants/values.h"
#include "verify/traces/refutation.h"
#include "verify/traces/replay.h"

namespace fsmv {

ActiveRun::ActiveRun(Run run, const Ledger& ledger, const Capabilities& capabilities)
    : ledger_(ledger),
      space_(ledger.space()),
      run_(std::move(run)),
      scopes_(run_.questions.size(), run_.step.variants),
      features_(featuresIn(run_.job.model)),
      sharesWork_(capabilities.sharesWorkInJob) {
    FSMV_ASSERT(run_.questions.size() == run_.job.model.specs.size());
    std::set<std::size_t> specs;
    for (const Question& question : run_.questions) specs.insert(question.spec);
    specs_.assign(specs.begin(), specs.end());
    for (const std::size_t spec : specs_) run_.step.decisions.push_back({spec});
    if (run_.asksEachConfiguration && !capabilities.givesSets) askEachConfiguration();
    workOn_.resize(run_.questions.size());
}

void ActiveRun::askEachConfiguration() {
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
            if (!ledger_.open(questions[i].spec).meets(part)) continue;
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
        seen.whereFalse = scope & variantsWhere(space_, *refuted.configurations);
        if (!refuted.mayBeMore) seen.whereTrue = scope - seen.whereFalse;
    } else if (std::ranges::all_of(features_, isFixed)) {
        seen.whereFalse = scope;
    }
    return seen;
}

std::optional<Observation> ActiveRun::observed(std::size_t question, const Trace& trace) const {
    Observation seen{.run = run_, .question = run_.questions.at(question), .trace = &trace};
    if (trace.states.empty()) return seen;
    seen.whereFalse = configurationIn(trace, scopes_[question], space_);
    const bool bearsVerdict =
        isAnyOf(seen.question.sense, Question::Sense::Decides, Question::Sense::RefutesIfFalse);
    if (bearsVerdict && isFaulty(trace, withSpecs(run_.job.model, {question}), seen.whereFalse,
                                 run_.task().keepsVariables, space_))
        return std::nullopt;
    return seen;
}

void ActiveRun::noteStart(std::size_t question) {
    if (!start_) start_ = Clock::now();
    current_ = question;
}

void ActiveRun::noteOutcome(const Outcome& outcome) {
    const auto* refuted = std::get_if<Refuted>(&outcome);
    if (refuted == nullptr || !refuted->mayBeMore) {
        current_.reset();
        ++answers_;
    }
    run_.step.work = work_;
}

std::size_t ActiveRun::noteWork(std::size_t work) {
    const std::size_t added = work - std::min(work, work_);
    work_ += added;
    if (current_) workOn_.at(*current_) += added;
    if (!current_ || isOpen(*current_)) usefulWork_ += added;
    return added;
}

std::optional<std::size_t> ActiveRun::currentSpec() const {
    return current_ ? std::optional(specOf(*current_)) : std::nullopt;
}

bool ActiveRun::isStuckOnDecided() const {
    if (sharesWork_) return work_ > 2 * usefulWork_ + tuning::turns::shortest;
    if (!current_ || isOpen(*current_)) return false;
    std::size_t atStake = 0;
    for (std::size_t question = 0; question < workOn_.size(); ++question)
        atStake += workOn_[question] > 0 && isOpen(question) ? workOn_[question] : 0;
    return work_ - usefulWork_ > atStake + tuning::turns::shortest;
}

bool ActiveRun::isOpen(std::size_t question) const {
    return ledger_.open(specOf(question)).meets(scopes_.at(question));
}

Run ActiveRun::remainder() const {
    Run rest = run_;
    rest.step.decisions.clear();
    rest.step.work = 0;
    rest.workLost = work_;
    rest.questions.clear();
    rest.job.model.specs.clear();
    for (std::size_t question = 0; question < run_.questions.size(); ++question) {
        if (!isOpen(question)) continue;
        rest.questions.push_back(run_.questions[question]);
        rest.job.model.specs.push_back(run_.job.model.specs[question]);
    }
    return rest;
}

std::optional<PlanStep> ActiveRun::finishedStep() const {
    if (!start_) return std::nullopt;
    PlanStep step = run_.step;
    step.seconds = std::chrono::duration<double>(Clock::now() - *start_).count();
    return step;
}

}  // namespace fsmv
