// One variant as an explicit graph, built straight from the family's tree.
#pragma once

#include <functional>
#include <map>

#include "family.h"

namespace differential {

using Values = std::vector<int>;

/// A state, the step out of it and the state after. The last two are absent where a term cannot read them.
struct Moment {
    const Values* state;
    const Values* inputs = nullptr;
    const Values* next = nullptr;
};

/// Gives the set of a term's values, as a bit mask.
using Evaluation = std::function<unsigned(const Moment&)>;
constexpr unsigned maskOfTrue = 2;

struct Edge {
    int from;
    int to;
    int inputs;
};

class Variant {
public:
    /// Bit `i` of `features` says whether feature `i` is on.
    Variant(const Family& family, unsigned features);

    [[nodiscard]] Evaluation compile(const Term& term) const { return compile(term, ""); }
    [[nodiscard]] Moment momentOf(const Edge& edge) const {
        return {&states[edge.from], &inputs[edge.inputs], &states[edge.to]};
    }

    bool isValid = true;
    /// The reachable ones, the initial ones first.
    std::vector<Values> states;
    std::size_t initialCount = 0;
    std::vector<Values> inputs;
    std::vector<Edge> edges;
    std::vector<Evaluation> justice;
    std::vector<std::pair<Evaluation, Evaluation>> compassion;

private:
    using Condition = std::function<bool(const Moment&)>;

    void applyFeature(const Feature& feature, bool isOn);
    void declare(const std::vector<Line>& lines, const std::string& prefix);
    void constrain(const std::vector<Line>& lines, const std::string& prefix);
    [[nodiscard]] int slotOf(const std::string& target, const std::string& prefix) const;
    void constrainSteps();
    void explore();
    [[nodiscard]] Evaluation compile(const Term& term, const std::string& prefix) const;
    [[nodiscard]] Evaluation compileName(const std::string& name, const std::string& prefix) const;

    unsigned features_;
    std::vector<Line> main_;
    std::vector<Line> cell_;
    std::map<std::string, int> stateSlots_;
    std::map<std::string, int> inputSlots_;
    std::map<std::string, Term> definitions_;
    /// By prefix. Input 0 says which process runs.
    std::map<std::string, int> processes_{{"", 0}};
    Values stateSizes_;
    Values inputSizes_{1};
    struct StepAssignment {
        int process;
        Evaluation value;
        bool onlyImposed;
    };
    std::map<int, std::vector<StepAssignment>> stepAssignments_;
    std::vector<Condition> initial_;
    std::vector<Condition> invariant_;
    std::vector<Condition> step_;
};

}  // namespace differential
