#include "engine/sat/encoding/features.h"

#include <algorithm>
#include <utility>

#include "logic/bdd/manager.h"
#include "logic/order/variable_order.h"
#include "logic/sat/solver.h"
#include "model/terms/codes.h"
#include "variants/description.h"

namespace fsmv {
namespace {

/// An INIT can fix a feature too.
Bdd fixedAtFirst(const Problem& problem, const GateValues<Bdd>& values) {
    Bdd allowed = Bdd::constant(true);
    for (const Latch& latch : problem.latches) {
        if (latch.initially) allowed &= values[latch.now.negatedIf(!*latch.initially)];
    }
    return allowed;
}

}  // namespace

FeatureLeaves::FeatureLeaves(const Model& job, Circuit& circuit) {
    ExprSet present;
    for (const Variable& variable : circuit.model().variables) present.insert(variable.ref);
    std::vector<std::pair<std::size_t, int>> ranks;
    const auto add = [&](const Variable& variable, std::size_t bit) {
        if (present.contains(variable.ref))
            leaves_.emplace_back(features_.size(), circuit.storageOf(variable.ref).at(bit));
        ranks.emplace_back(variable.ref.featureIndex(), static_cast<int>(features_.size()));
        features_.push_back(bitOfCode(variable, bit));
    };
    const auto takeRanked = [&ranks](std::vector<int>& positions) {
        std::ranges::sort(ranks);
        for (const auto& [index, position] : std::exchange(ranks, {})) positions.push_back(position);
    };
    for (const Variable& variable : job.variables) {
        if (variable.role == Role::Feature && !isParameter(variable)) add(variable, 0);
    }
    takeRanked(booleans_);
    for (const auto& [parameter, bit] : orderParameterBits(job)) add(parameter, bit);
    takeRanked(digits_);
    useBddVariables(static_cast<int>(features_.size()));
}

// A feature that the circuit lacks does not matter to it, so it may have either value.
Gate FeatureLeaves::gateOf(const Bdd& variants) const {
    const std::unordered_map<int, Gate> leaves(leaves_.begin(), leaves_.end());
    std::unordered_map<int, Gate> memo;
    const std::function<Gate(const Bdd&)> convert = [&](const Bdd& node) {
        if (node.isConstant()) return Gate::constant(isTrue(node));
        return memoised(memo, node.id(), [&] {
            const Gate with = convert(node.child(true));
            const Gate without = convert(node.child(false));
            const auto leaf = leaves.find(node.topVariable());
            return leaf == leaves.end() ? with | without : ifThenElse(leaf->second, with, without);
        });
    };
    return convert(variants);
}

Expr FeatureLeaves::conditionOf(const Bdd& variants) const {
    return conditionOfDiagram(variants, [this](int position) { return features_.at(position); });
}

std::vector<bool> FeatureLeaves::smallestOf(const Bdd& variants) const {
    const std::vector<bool> ranked = fewestTrue(variants, booleans_, digits_);
    std::vector<bool> values(ranked.size());
    for (std::size_t i = 0; i < ranked.size(); ++i)
        values[i < booleans_.size() ? booleans_[i] : digits_[i - booleans_.size()]] = ranked[i];
    return values;
}

Bdd FeatureLeaves::variantsFailingOn(const Stimulus& stimulus, const Problem& problem) const {
    const std::size_t start = bddWork();
    // Where the features steer wide data, the set can be too intricate to find.
    std::optional<Bdd> failing =
        withinWork(tuning::sat::mostForGeneralising, [&] { return simulated(stimulus, problem); });
    addSatWork(bddWork() - start);
    if (failing) return *failing;
    Bdd own = Bdd::constant(true);
    for (const auto& [position, leaf] : leaves_)
        own &= Bdd::literal(position, std::ranges::count(stimulus.front(), leaf) > 0);
    return own;
}

Bdd FeatureLeaves::simulated(const Stimulus& stimulus, const Problem& problem) const {
    const Gates gates = problem.gates();
    addSatWork(gates.size() * stimulus.size() / 4);
    Bdd failing = Bdd::constant(false);
    std::optional<Bdd> running;
    const auto openFeatures = [this](GateValues<Bdd>& values) {
        for (const auto& [position, leaf] : leaves_) values.set(leaf, Bdd::literal(position));
    };
    play<Bdd>(stimulus, problem, gates, openFeatures, [&](const GateValues<Bdd>& values) {
        if (!running) running = values[problem.initial] & fixedAtFirst(problem, values);
        failing |= *running & values[problem.bad];
        *running &= values[problem.step];
        return true;
    });
    return failing;
}

Stimulus FeatureLeaves::forVariant(Stimulus stimulus, const std::vector<bool>& variant) const {
    for (const auto& [position, leaf] : leaves_) {
        std::erase(stimulus.front(), leaf);
        if (variant[position]) stimulus.front().push_back(leaf);
    }
    return stimulus;
}

}  // namespace fsmv
