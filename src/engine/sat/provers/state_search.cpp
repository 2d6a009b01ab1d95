#include <algorithm>
#include <unordered_map>
#include <utility>

#include "engine/sat/provers/certificates.h"
#include "engine/sat/provers/prover.h"
#include "logic/sat/solver.h"
#include "runtime/stage.h"
#include "syntax/assertion.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// Builds the graph of one hazard. A clause rules out each state or step that is found, so that the solver's
/// next answer is a new one.
class Exploration {
public:
    explicit Exploration(const Hazard& hazard) : hazard_(hazard), gates_(hazard) {
        bad_.add(hazard.problem.bad);
        for (const Gates* read : {&gates_.now, &gates_.next, &gates_.recurring}) {
            for (const Gate gate : *read) steps_.load(gate);
        }
    }

    Prover::Progress advance() {
        const bool isFirst = !std::exchange(hasBegun_, true);
        if (!(isFirst ? findInitialStates() : findStepsFrom(explored_++))) return Prover::Exhausted{};
        if (explored_ < graph_.states.size()) return Prover::Working{};
        if (graph_.hasFairCycle()) return Prover::Exhausted{};
        FSMV_ASSERT(isCompleteAndSafe(graph_, hazard_));
        return Prover::Safe{};
    }

private:
    bool findInitialStates() {
        Solver initial(Solver::Use::ManyEasyQuestions);
        for (const Gate latch : gates_.now) initial.load(latch);
        return takeEachAnswer(initial, hazard_.problem.atFirst(), [&] {
            const std::size_t state = numberOf(valuesOf(gates_.now, initial));
            initial.addClause(gates_.otherThan(graph_.states[state]));
        });
    }

    bool findStepsFrom(std::size_t source) {
        Gates assumed = gates_.being(graph_.states[source]);
        if (bad_.solveWithin(assumed, tuning::sat::firstAllowance) != false) return false;
        assumed.push_back(hazard_.problem.step);
        return takeEachAnswer(steps_, assumed, [&] {
            StateGraph::Values met = valuesOf(gates_.recurring, steps_);
            const std::size_t target = numberOf(valuesOf(gates_.next, steps_));
            if (!hazard_.recurring) return;
            graph_.steps.push_back({source, target, std::move(met)});
            steps_.addClause(gates_.otherThan(graph_.steps.back(), graph_));
        });
    }

    /// False if there are too many, or one is hard to find. `take` must rule out the answer.
    template <class Take>
    bool takeEachAnswer(Solver& solver, const Gates& assumed, const Take& take) {
        for (std::size_t count = 0; count <= tuning::sat::mostSuccessorsListed && !isTooLarge(); ++count) {
            const std::optional<bool> hasMore = solver.solveWithin(assumed, tuning::sat::firstAllowance);
            if (hasMore != true) return hasMore.has_value();
            take();
        }
        return false;
    }

    [[nodiscard]] bool isTooLarge() const {
        return std::max(graph_.states.size(), graph_.steps.size()) * gates_.now.size() >
               tuning::sat::mostBitsListed;
    }

    static StateGraph::Values valuesOf(const Gates& gates, const Solver& solver) {
        StateGraph::Values values;
        for (const Gate gate : gates) values.push_back(solver.valueOf(gate));
        return values;
    }

    std::size_t numberOf(const StateGraph::Values& state) {
        const auto [entry, isNew] = numbers_.emplace(state, graph_.states.size());
        if (isNew) graph_.states.push_back(state);
        if (isNew && !hazard_.recurring) steps_.addClause(gates_.leadingElsewhereThan(state));
        return entry->second;
    }

    const Hazard& hazard_;
    GraphGates gates_;
    Solver steps_{Solver::Use::ManyEasyQuestions};
    /// Apart from the other, whose clauses rule out a state once all its steps are known.
    Solver bad_{Solver::Use::ManyEasyQuestions};
    StateGraph graph_;
    std::unordered_map<StateGraph::Values, std::size_t> numbers_;
    bool hasBegun_ = false;
    std::size_t explored_ = 0;
};

class StateSearch : public Prover {
public:
    explicit StateSearch(std::function<std::vector<Hazard>()> encodeHazards)
        : encodeHazards_(std::move(encodeHazards)) {}

    Progress advance() override {
        const InStage stage(Stage::Activity::Forward);
        if (encodeHazards_) hazards_ = std::exchange(encodeHazards_, nullptr)();
        if (!current_) current_.emplace(hazards_.back());
        Progress progress = current_->advance();
        if (!std::holds_alternative<Safe>(progress)) return progress;
        current_.reset();
        hazards_.pop_back();
        if (hazards_.empty()) return Safe{};
        return Working{};
    }

    // What is safe for all paths is safe for fewer.
    void restrictTo(Gate /*allowed*/) override {}

private:
    std::function<std::vector<Hazard>()> encodeHazards_;
    std::vector<Hazard> hazards_;
    std::optional<Exploration> current_;
};

}  // namespace

std::unique_ptr<Prover> explicitStateSearch(std::function<std::vector<Hazard>()> encodeHazards) {
    return std::make_unique<StateSearch>(std::move(encodeHazards));
}

}  // namespace fsmv
