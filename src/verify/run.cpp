#include "verify/run.h"

#include <algorithm>
#include <utility>

#include "model/terms/build.h"
#include "rewrite/projection.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"
#include "verify/traces/refutation.h"

namespace fsmv {
namespace {

using Clock = std::chrono::steady_clock;

class ActiveRun {
public:
    ActiveRun(Ledger& ledger, Run run)
        : ledger_(ledger), run_(std::move(run)), scopes_(run_.questions.size(), run_.step.variants) {
        for (const Question& question : run_.questions) {
            if (std::ranges::count(specs_, question.spec) == 0) specs_.push_back(question.spec);
        }
        std::ranges::sort(specs_);
        for (const std::size_t spec : specs_) run_.step.decisions.push_back({spec});
        features_ = featuresIn(run_.job.model);
    }

    void askEachConfiguration() {
        const FeatureSpace& space = ledger_.space();
        std::vector<VariantSet> parts;
        const bool areFew = space.forEachPart(run_.step.variants, features_, [&](const VariantSet& part) {
            parts.push_back(part);
            return parts.size() <= tuning::strategy::mostConfigurationsAsked;
        });
        if (!areFew) return;
        const std::vector<Spec> specs = std::exchange(run_.job.model.specs, {});
        const std::vector<Question> questions = std::exchange(run_.questions, {});
        scopes_.clear();
        for (const VariantSet& part : parts) {
            const Expr guard = conditionFor(space, space.forgetting(part, space.allExcept(features_)));
            for (std::size_t i = 0; i < specs.size(); ++i) {
                if (!ledger_.open(questions[i].spec).meets(part)) continue;
                run_.job.model.specs.push_back(specs[i]);
                run_.job.model.specs.back().formula = implies(guard, specs[i].formula);
                run_.questions.push_back(questions[i]);
                scopes_.push_back(part);
            }
        }
    }

    [[nodiscard]] const Job& job() const { return run_.job; }

    void started(std::size_t index) {
        if (!start_) start_ = Clock::now();
        ledger_.nowChecking(run_.questions.at(index).spec);
    }

    void answered(std::size_t index, const Outcome& outcome) {
        match(
            outcome, [&](const Proved&) { record(index, scopes_[index], {}); },
            [&](const Refuted& refuted) { recordFailure(index, refuted); },
            [&](const Undecided& undecided) {
                ledger_.explainUnknown(run_.questions[index].spec, undecided.reason);
            });
        if (run_.afterAnswer) run_.afterAnswer(run_.questions[index], nullptr, run_.step);
    }

    void traced(std::size_t index, const Trace& trace) {
        const Question& question = run_.questions[index];
        const VariantSet shown = trace.states.empty() ? VariantSet() : configurationIn(trace, scopes_[index]);
        const bool bearsVerdict = question.sense != Question::Sense::ProvesIfTrue && !trace.states.empty();
        if (bearsVerdict && isFaulty(trace, withSpecs(run_.job.model, {index}), shown,
                                     run_.job.keepsVariables, ledger_.space()))
            return ledger_.distrust(question.spec, Ledger::traceDoesNotReplay);
        record(index, {}, shown);
        if (question.sense == Question::Sense::Decides)
            ledger_.tracesOf(question.spec).push_back({trace, shown, run_.job.keepsVariables});
        if (run_.afterAnswer) run_.afterAnswer(question, &trace, run_.step);
    }

    void ended(const JobEnd& end) {
        ledger_.noteEnd(end, specs_);
        if (start_) {
            run_.step.seconds = std::chrono::duration<double>(Clock::now() - *start_).count();
            ledger_.log(run_.step);
        }
        if (run_.afterEnd) run_.afterEnd(end);
    }

private:
    void recordFailure(std::size_t index, const Refuted& refuted) {
        const VariantSet& scope = scopes_[index];
        const auto isFixed = [&](std::size_t feature) {
            return ledger_.space().fixedValue(scope, feature).has_value();
        };
        if (refuted.configurations) {
            const VariantSet failing = scope & variantsWhere(ledger_.space(), refuted.configurations);
            record(index, refuted.mayBeMore ? VariantSet() : scope - failing, failing);
        } else if (std::ranges::all_of(features_, isFixed)) {
            record(index, {}, scope);
        }
    }

    /// An engine leaves a feature out of a trace only if it cannot influence the specification.
    VariantSet configurationIn(const Trace& trace, VariantSet scope) {
        for (std::size_t column = 0; column < trace.variables.size(); ++column) {
            const Expr variable = trace.variables[column];
            const Expr value = trace.states.front().at(column);
            if (variable.has(ReadsFeature))
                scope &=
                    value ? ledger_.space().with(variable.featureIndex(), value.is(Op::True)) : VariantSet();
        }
        return scope;
    }

    void record(std::size_t index, const VariantSet& whereTrue, const VariantSet& whereFalse) {
        const Question& question = run_.questions[index];
        if (run_.interpret) return run_.interpret(question, whereTrue, whereFalse, run_.step);
        ledger_.decide(
            question.spec, question.sense == Question::Sense::RefutesIfFalse ? VariantSet() : whereTrue,
            question.sense == Question::Sense::ProvesIfTrue ? VariantSet() : whereFalse, run_.step);
    }

    Ledger& ledger_;
    Run run_;
    std::vector<VariantSet> scopes_;
    SpecIndices specs_;
    FeatureIndices features_;
    std::optional<Clock::time_point> start_;
};

}  // namespace

JobRunner::Id launch(Ledger& ledger, Engine& engine, Run run) {
    const bool expands = run.asksEachConfiguration && !engine.capabilities().givesSets;
    const auto active = std::make_shared<ActiveRun>(ledger, std::move(run));
    if (expands) active->askEachConfiguration();
    Listener listener;
    listener.onStart = [active](std::size_t index) { active->started(index); };
    listener.onOutcome = [active](std::size_t index, const Outcome& outcome) {
        active->answered(index, outcome);
    };
    listener.onTrace = [active](std::size_t index, const Trace& trace) { active->traced(index, trace); };
    listener.onEnd = [active](const JobEnd& end) { active->ended(end); };
    return engine.submit(active->job(), std::move(listener));
}

Run exactRun(Ledger& ledger, const Partition& part, bool wantsTraces) {
    Run run{{part.name, part.variants, "family"},
            {Task::Check, project(ledger.coneOf(part.specs), ledger.space(), part.variants), wantsTraces},
            {}};
    if (featuresIn(run.job.model).empty()) run.step.run = "variant";
    for (const std::size_t spec : part.specs) run.questions.push_back({spec, Question::Sense::Decides});
    return run;
}

std::vector<Run> abstractRuns(Ledger& ledger, const Engine& engine, const Partition& part,
                              const std::function<bool(const Question&)>& isWorthAsking) {
    const AbstractedPart& abstracted = ledger.abstractions().of(part);
    const auto& abstraction = std::get<Abstraction>(abstracted.models);
    std::vector<Run> runs;
    for (const AbstractModel* file : {&abstraction.may, &abstraction.must}) {
        Run run{{part.name, part.variants, file == &abstraction.may ? "may" : "must"},
                {Task::Check, withSpecs(file->model, {})},
                {},
                true};
        for (std::size_t i = 0; i < file->questions.size(); ++i) {
            const Question question{abstracted.part.specs[file->questions[i].spec], file->questions[i].sense};
            if (!std::ranges::binary_search(part.specs, question.spec)) continue;
            if ((isWorthAsking && !isWorthAsking(question)) ||
                !engine.objectionTo(file->model.specs[i], file->model).empty())
                continue;
            run.job.model.specs.push_back(file->model.specs[i]);
            run.questions.push_back(question);
        }
        if (!run.questions.empty()) runs.push_back(std::move(run));
    }
    return runs;
}

}  // namespace fsmv
