// Many small questions about one product line, asked in one job.
#pragma once

#include "verify/scheduler.h"

namespace fsmv {

class Questionnaire {
public:
    /// `model` has no specifications.
    Questionnaire(Ledger& ledger, Model model) : ledger_(ledger), model_(std::move(model)) {}

    /// Asks which variants violate `spec`, and returns the number of the question.
    std::size_t ask(Spec spec);
    /// Asks which variants reach a state or a step that satisfies `condition`.
    std::size_t askWhoReaches(Expr condition);
    [[nodiscard]] bool empty() const { return model_.specs.empty(); }
    [[nodiscard]] Model& model() { return model_; }

    /// The answers are in once the scheduler has no job left.
    void submit(const Task& task, Scheduler& scheduler, Engine& builtin);

    /// Absent if a limit came first.
    [[nodiscard]] const std::optional<VariantSet>& answer(std::size_t question) const {
        return answers_[question];
    }
    [[nodiscard]] const StateCount& stateCount() const { return stateCount_; }
    /// Why a question has no answer; empty if all have one.
    [[nodiscard]] std::string shortfall() const;

private:
    Ledger& ledger_;
    Model model_;
    std::map<std::pair<Section, const Node*>, std::size_t> numbers_;
    std::vector<std::optional<VariantSet>> answers_;
    StateCount stateCount_;
    JobEnd end_;
};

}  // namespace fsmv
