// One variant as an explicit graph.
#pragma once

#include "evaluation.h"
#include "flat_model.h"

namespace differential {

struct Edge {
    int from;
    int to;
    int inputs;
};

/// Whether the rules on features allow the variant.
bool isValid(const FlatModel& model);
/// Whether an assignment fails or leaves the range for some values of the variables, reachable or not.
bool hasFault(const FlatModel& model);
/// Whether a variable of a feature that is off has such an assignment.
bool absentVariableHasFault(const FlatModel& model);

class Variant {
public:
    /// The model has no fault.
    explicit Variant(const FlatModel& model);

    [[nodiscard]] Moment momentOf(const Edge& edge) const {
        return {&states[edge.from], &inputs[edge.inputs], &states[edge.to]};
    }

    /// The reachable ones, the initial ones first.
    std::vector<Values> states;
    std::size_t initialCount = 0;
    std::vector<Values> inputs;
    std::vector<Edge> edges;
    std::vector<Evaluation> justice;
    std::vector<std::pair<Evaluation, Evaluation>> compassion;

private:
    using Condition = std::function<bool(const Moment&)>;

    /// What decides the next value of one variable.
    struct Update {
        std::map<int, Evaluation> byProcess;
        /// On a turn that does not assign it. Else it is free.
        bool keepsValue = false;
        bool readsNext = false;

        [[nodiscard]] unsigned allowed(int slot, const Moment& at) const;
    };

    void add(const Assignment& assignment);
    void add(const Constraint& constraint);
    void explore(std::vector<Values> candidates);
    [[nodiscard]] std::vector<const Values*> successors(const Values& state, const Values& input,
                                                        const std::vector<Values>& candidates) const;

    std::vector<Update> updates_;
    std::vector<Condition> initial_;
    std::vector<Condition> invariant_;
    std::vector<Condition> step_;
};

}  // namespace differential
