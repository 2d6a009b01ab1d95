// A random path. Each step is one small question, so no model is too large for it.
#include <algorithm>
#include <random>

#include "engine/sat/tasks/tasks.h"
#include "engine/sat/tasks/trace_decoder.h"
#include "logic/sat/solver.h"
#include "model/passes/reductions.h"

namespace fsmv {
namespace {

class Simulator {
public:
    Simulator(const Model& model, std::uint64_t seed)
        : prepared_(model),
          circuit_(withFunctionalSteps(prepared_.model)),
          problem_(circuit_.paths()),
          canStep_(problem_.step & circuit_.stateExists(true)),
          random_(seed) {
        Gates roots = problem_.gates();
        roots.push_back(canStep_);
        for (const Variable& variable : prepared_.model.variables)
            std::ranges::copy(circuit_.bitsOf(variable.ref), std::back_inserter(roots));
        cone_ = coneOf(roots);
        for (const Latch& latch : problem_.latches) latches_.push_back(latch.now);
        std::ranges::sort(latches_);
        std::ranges::copy_if(cone_, std::back_inserter(inputs_), [this](Gate gate) {
            return gate.isVariable() && !std::ranges::binary_search(latches_, gate);
        });
    }

    Trace run(std::size_t steps) {
        Trace trace{.variables = prepared_.givenVariables};
        Gates start{problem_.initial, circuit_.stateExists()};
        for (const Latch& latch : problem_.latches) {
            if (latch.initially) start.push_back(latch.now.negatedIf(!*latch.initially));
        }
        for (std::optional<Gates> state = choose(latches_, start); state;) {
            GateValues<Truth> bits(cone_);
            for (const Gate literal : *state) bits.set(literal, {true});
            state->push_back(canStep_);
            const std::optional<Gates> inputs =
                trace.states.size() < steps ? choose(inputs_, *state) : std::nullopt;
            for (const Gate literal : inputs.value_or(Gates{})) bits.set(literal, {true});
            bits.evaluate(cone_);
            trace.states.push_back(stateIn(bits, circuit_, prepared_));
            if (!inputs) break;
            state->clear();
            for (const Latch& latch : problem_.latches)
                state->push_back(latch.now.negatedIf(!bits[latch.next].value));
        }
        return trace;
    }

private:
    /// A literal for each of `leaves`, which together allow all that is `required`. Each is drawn at random,
    /// and given up only if it stands in the way.
    std::optional<Gates> choose(const Gates& leaves, Gates required) {
        const auto firstWish = std::ssize(required);
        for (const Gate leaf : leaves) required.push_back(leaf.negatedIf(random_() % 2 == 0));
        while (!solver_.solve(required)) {
            Gates obstacles;
            std::copy_if(required.begin() + firstWish, required.end(), std::back_inserter(obstacles),
                         [this](Gate wish) { return solver_.needed(wish); });
            if (obstacles.empty()) return std::nullopt;
            required.erase(std::find(required.begin() + firstWish, required.end(),
                                     obstacles[random_() % obstacles.size()]));
        }
        Gates literals;
        for (const Gate leaf : leaves) literals.push_back(leaf.negatedIf(!solver_.valueOf(leaf)));
        return literals;
    }

    PreparedModel prepared_;
    Circuit circuit_;
    Problem problem_;
    Gate canStep_;
    Gates cone_;
    Gates latches_;
    Gates inputs_;
    Solver solver_{Solver::Use::ManyEasyQuestions};
    /// The standard fixes its numbers, so a seed means the same with any library.
    std::mt19937_64 random_;
};

}  // namespace

Trace simulateBySat(const Model& model, const SimulateTask& task) {
    return Simulator(model, task.seed).run(task.steps);
}

}  // namespace fsmv
