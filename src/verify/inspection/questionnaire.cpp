#include "verify/inspection/questionnaire.h"

#include <algorithm>

#include "model/terms/build.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"

namespace fsmv {

std::size_t Questionnaire::ask(Spec spec) {
    const auto [entry, isNew] = numbers_.emplace(std::pair(spec.kind, &*spec.formula), answers_.size());
    if (isNew) {
        model_.specs.push_back(std::move(spec));
        answers_.emplace_back();
    }
    return entry->second;
}

std::size_t Questionnaire::askWhoReaches(Expr condition) {
    return ask({.name = {},
                .kind = Section::InvarSpec,
                .formula = negation(condition),
                .onSteps = condition.has(ReadsStep)});
}

void Questionnaire::submit(const Task& task, Scheduler& scheduler, Engine& builtin) {
    const FeatureSpace& space = ledger_.space();
    const VariantSet& variants = ledger_.line().variants;
    // The engine need not explore variants that are not selected. Other features would only make that harder
    // to say.
    const Expr selected =
        conditionFor(space, space.forgetting(variants, space.allExcept(featuresIn(model_))));
    if (!selected.is(Op::True)) model_.constraints.push_back({Section::Invar, selected});
    Listener listener;
    listener.onOutcome = [this, &space, &variants](std::size_t question, const Outcome& outcome) {
        match(
            outcome, [&](const Proved&) { answers_[question].emplace(); },
            [&](const Refuted& refuted) {
                if (!refuted.mayBeMore)
                    answers_[question] = variants & variantsWhere(space, refuted.configurations.value());
            },
            [](const Undecided&) {});
    };
    listener.onFindings = [this](const Findings& found) { stateCount_ = std::get<StateCount>(found); };
    listener.onStage = [&scheduler](const Stage& stage) {
        scheduler.noteActivity({std::nullopt, "inspection", stage});
    };
    listener.onEnd = [this](const JobEnd& end) { ledger_.noteEnd(end_ = end, {}); };
    std::size_t checking = 0;
    for (const PlanStep& step : ledger_.results().plan) checking += step.work;
    const std::size_t budget =
        std::max(tuning::budget::leastForInspection, tuning::budget::inspectionPerCheck * checking);
    scheduler.submit(builtin, {.task = task, .model = model_, .budget = budget}, std::move(listener));
}

std::string Questionnaire::shortfall() const {
    if (!end_.detail.empty()) return end_.detail;
    const bool areAllIn =
        std::ranges::all_of(answers_, [](const auto& answer) { return answer.has_value(); });
    return areAllIn ? "" : "the engine gave no answer";
}

}  // namespace fsmv
