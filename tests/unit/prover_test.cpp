// The SAT provers on random circuits, against a search through all their states.
#include "engine/sat/provers/prover.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>
#include <utility>

#include "engine/sat/encoding/features.h"
#include "engine/sat/provers/certificates.h"

namespace fsmv {
namespace {

constexpr unsigned latchCount = 7;
constexpr unsigned leafCount = latchCount + 2;

struct RandomCircuit {
    explicit RandomCircuit(unsigned seed) : random(seed) {
        for (unsigned leaf = 0; leaf < leafCount; ++leaf) leaves.push_back(Gate::variable());
        for (unsigned latch = 0; latch < latchCount; ++latch) {
            problem.latches.push_back({leaves[latch], gate(2, leafCount)});
            if (random() % 8 != 0) problem.latches.back().initially = random() % 2 == 0;
        }
        if (random() % 3 == 0) problem.initial = !cube(2, latchCount);
        if (random() % 3 == 0) problem.step = !cube(3, leafCount);
        problem.bad = cube(6, latchCount) & gate(1, leafCount);
    }

    Gate gate(int depth, unsigned among) {
        if (depth == 0) {
            const Gate leaf = leaves[random() % among];
            return leaf.negatedIf(random() % 2 == 0);
        }
        const Gate a = gate(depth - 1, among);
        const Gate b = gate(depth - 1, among);
        return random() % 3 == 0 ? a ^ b : !(a & b);
    }

    Gate cube(unsigned size, unsigned among) {
        Gate all = Gate::constant(true);
        for (unsigned leaf = among - size; leaf < among; ++leaf)
            all &= leaves[leaf].negatedIf(random() % 2 == 0);
        return all;
    }

    [[nodiscard]] GateValues<Truth> valuesIn(unsigned row, const Gates& gates) const {
        GateValues<Truth> values(gates);
        for (unsigned leaf = 0; leaf < leafCount; ++leaf) values.set(leaves[leaf], {(row >> leaf & 1U) != 0});
        values.evaluate(gates);
        return values;
    }

    [[nodiscard]] bool isInitial(const GateValues<Truth>& values) const {
        return values[problem.initial] && std::ranges::all_of(problem.latches, [&](const Latch& latch) {
                   return latch.initially.value_or(values[latch.now].value) == values[latch.now].value;
               });
    }

    /// A reachable state with some inputs.
    struct Move {
        unsigned source;
        unsigned target;
        GateValues<Truth> values;
    };

    [[nodiscard]] std::vector<Move> moves(const Gates& alsoRead = {}) const {
        Gates roots = problem.gates();
        roots.insert(roots.end(), leaves.begin(), leaves.end());
        roots.insert(roots.end(), alsoRead.begin(), alsoRead.end());
        const Gates gates = coneOf(roots);
        std::vector<unsigned> reached;
        for (unsigned state = 0; state < 1U << latchCount; ++state) {
            if (isInitial(valuesIn(state, gates))) reached.push_back(state);
        }
        std::vector<Move> all;
        for (std::size_t done = 0; done < reached.size(); ++done) {
            for (unsigned row = reached[done]; row < 1U << leafCount; row += 1U << latchCount) {
                const GateValues<Truth> values = valuesIn(row, gates);
                unsigned next = 0;
                for (unsigned latch = 0; latch < latchCount; ++latch)
                    next |= values[problem.latches[latch].next] ? 1U << latch : 0;
                all.push_back({reached[done], next, values});
                if (values[problem.step] && std::ranges::count(reached, next) == 0) reached.push_back(next);
            }
        }
        return all;
    }

    [[nodiscard]] bool canFail() const {
        return std::ranges::any_of(moves(),
                                   [this](const Move& move) { return move.values[problem.bad].value; });
    }

    /// Drops the steps after which some condition cannot be met, until none is left to drop.
    [[nodiscard]] bool canRepeat(const Gates& conditions) const {
        std::vector<Move> steps = moves(conditions);
        std::erase_if(steps, [this](const Move& move) { return !move.values[problem.step]; });
        for (std::size_t before = 0; std::exchange(before, steps.size()) != steps.size();) {
            for (const Gate condition : conditions) {
                std::set<unsigned> canMeet;
                for (bool hasGrown = true; std::exchange(hasGrown, false);) {
                    for (const Move& step : steps) {
                        if (step.values[condition] || canMeet.contains(step.target))
                            hasGrown = canMeet.insert(step.source).second || hasGrown;
                    }
                }
                std::erase_if(steps, [&](const Move& step) { return !canMeet.contains(step.target); });
            }
        }
        return !steps.empty();
    }

    [[nodiscard]] bool failsOn(const Stimulus& stimulus) const {
        std::size_t step = 0;
        bool fails = false;
        play<Truth>(
            stimulus, problem, problem.gates(), [](GateValues<Truth>&) {},
            [&](const GateValues<Truth>& values) {
                if (step++ == 0 && !isInitial(values)) return false;
                fails = values[problem.bad].value;
                return !fails && values[problem.step];
            });
        return fails;
    }

    std::mt19937 random;
    Gates leaves;
    Problem problem;
};

/// How many circuits the prover refuted and proved.
std::pair<int, int> tally(decltype(plainIc3)* makeProver, int mostTurns) {
    std::pair<int, int> counts;
    for (unsigned seed = 0; seed < 300; ++seed) {
        const RandomCircuit circuit(seed);
        const std::unique_ptr<Prover> prover = makeProver(circuit.problem);
        Prover::Progress progress;
        for (int turn = 0; turn < mostTurns && std::holds_alternative<Prover::Working>(progress); ++turn)
            progress = prover->advance();
        if (const auto* stimulus = std::get_if<Stimulus>(&progress)) {
            EXPECT_TRUE(circuit.failsOn(*stimulus)) << seed;
            ++counts.first;
        } else {
            EXPECT_FALSE(circuit.canFail()) << seed;
            counts.second += std::holds_alternative<Prover::Safe>(progress) ? 1 : 0;
        }
    }
    return counts;
}

TEST(Provers, AgreeWithAllStates) {
    const auto [refuted, proved] = tally(plainIc3, 100'000);
    EXPECT_EQ(refuted + proved, 300);
    EXPECT_GT(std::min(refuted, proved), 50);
    EXPECT_EQ(tally(ic3WithCtg, 100'000), std::pair(refuted, proved));
    const auto [found, induced] = tally(boundedModelChecker, 60);
    EXPECT_EQ(found, refuted);
    EXPECT_GT(induced, 10);
}

bool isProvedByListing(const Hazard& hazard) {
    const std::unique_ptr<Prover> prover = explicitStateSearch([&] { return std::vector{hazard}; });
    Prover::Progress progress;
    while (std::holds_alternative<Prover::Working>(progress)) progress = prover->advance();
    return std::holds_alternative<Prover::Safe>(progress);
}

TEST(StateSearch, ProvesJustWhatIsSafe) {
    int endless = 0;
    for (unsigned seed = 0; seed < 300; ++seed) {
        RandomCircuit circuit(seed);
        EXPECT_EQ(isProvedByListing({circuit.problem}), !circuit.canFail()) << seed;
        circuit.problem.bad = Gate::constant(false);
        const Gates conditions{circuit.cube(5, leafCount), circuit.cube(3, 3)};
        const bool canRepeat = circuit.canRepeat(conditions);
        EXPECT_EQ(isProvedByListing({circuit.problem.withinCone(conditions), conditions}), !canRepeat)
            << seed;
        endless += canRepeat ? 1 : 0;
    }
    EXPECT_GT(std::min(endless, 300 - endless), 30);
}

TEST(Certificates, RefuseAGraphThatLacksSomething) {
    // One bit goes on and off.
    const Gate bit = Gate::variable();
    const Problem problem{.latches = {{bit, !bit, false}}};
    const std::vector<StateGraph::Values> both{{false}, {true}};
    EXPECT_TRUE(isCompleteAndSafe({both}, {problem}));
    EXPECT_FALSE(isCompleteAndSafe({}, {problem})) << "it lacks the initial state";
    EXPECT_FALSE(isCompleteAndSafe({{both.front()}}, {problem})) << "a step leaves it";
    EXPECT_FALSE(isCompleteAndSafe({both}, {{.latches = problem.latches, .bad = bit}}))
        << "it has a bad state";
    const Hazard endless{problem, Gates{bit}};
    EXPECT_TRUE(isCompleteAndSafe({both, {{0, 1, {false}}, {1, 0, {true}}}}, endless));
    EXPECT_FALSE(isCompleteAndSafe({both, {{0, 1, {false}}}}, endless)) << "it lacks a step";
    EXPECT_FALSE(isCompleteAndSafe({both, {{0, 1, {false}}, {1, 0, {false}}}}, endless))
        << "a step meets more";
}

TEST(Certificates, RefuseWhatIsNoProof) {
    // Two bits count 0, 1, 0, and would go from 2 to 3, which is bad.
    const Gate low = Gate::variable();
    const Gate high = Gate::variable();
    const Problem problem{.latches = {{low, !low, false}, {high, high, false}}, .bad = low & high};
    const Gate all = Gate::constant(true);
    EXPECT_TRUE(isInductiveInvariant({{high}}, problem, all));
    EXPECT_FALSE(isInductiveInvariant({}, problem, all)) << "it has a bad state";
    EXPECT_FALSE(isInductiveInvariant({{low, high}}, problem, all)) << "a step leaves it";
    EXPECT_FALSE(isInductiveInvariant({{low}, {!low}}, problem, all)) << "it lacks the initial state";
    EXPECT_FALSE(isInductiveAtDepth(1, problem, all));
    EXPECT_TRUE(isInductiveAtDepth(2, problem, all));
    EXPECT_TRUE(settlesAtDepth(1, {!high}, problem, all));
    EXPECT_FALSE(settlesAtDepth(1, {!high, low}, problem, all));
}

}  // namespace
}  // namespace fsmv
