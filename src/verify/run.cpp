#include "verify/run.h"

#include <algorithm>

#include "rewrite/projection.h"

namespace fsmv {

Run exactRun(const Ledger& ledger, const Partition& part, const CheckTask& task) {
    Run run{.step = {part.name, part.variants, "family"},
            .job = {.task = task, .model = project(ledger.coneOf(part.specs), ledger.space(), part.variants)},
            .questions = {}};
    run.task().continuesTraces = true;
    if (featuresIn(run.job.model).empty()) run.step.run = "variant";
    for (const std::size_t spec : part.specs) run.questions.push_back({spec, Question::Sense::Decides});
    return run;
}

std::vector<Run> abstractRuns(const AbstractedPart& abstracted, const Engine& engine,
                              const std::function<std::optional<Question>(Question)>& ask) {
    const Partition& part = abstracted.part;
    const auto& abstraction = std::get<Abstraction>(abstracted.models);
    std::vector<Run> runs;
    for (const AbstractModel* file : {&abstraction.may, &abstraction.must}) {
        const bool isMust = file == &abstraction.must;
        Run run{.step = {part.name, part.variants, isMust ? "must" : "may"},
                .job = {.model = withSpecs(file->model, {})},
                .questions = {},
                .asksEachConfiguration = true,
                .isOnMustModel = isMust};
        run.step.kept = part.kept;
        for (std::size_t i = 0; i < file->questions.size(); ++i) {
            const auto question = ask({part.specs[file->questions[i].spec], file->questions[i].sense});
            if (!question || !engine.objectionTo(file->model.specs[i], file->model).empty()) continue;
            run.job.model.specs.push_back(file->model.specs[i]);
            run.questions.push_back(*question);
        }
        if (!run.questions.empty()) runs.push_back(std::move(run));
    }
    return runs;
}

std::vector<Run> abstractRuns(Abstractions& abstractions, const Engine& engine, const Partition& part,
                              MustModel mustModel,
                              const std::function<bool(const Question&)>& isWorthAsking) {
    return abstractRuns(abstractions.of(part, mustModel), engine, [&](Question question) {
        const bool isWanted = std::ranges::binary_search(part.specs, question.spec) &&
                              (!isWorthAsking || isWorthAsking(question));
        return isWanted ? std::optional(question) : std::nullopt;
    });
}

}  // namespace fsmv
