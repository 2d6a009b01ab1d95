#include "variants/feature_models/compiled_model.h"

#include "logic/algebra.h"
#include "tuning.h"
#include "variants/description.h"
#include "variants/feature_models/weights.h"

namespace fsmv {

/// A count is a mean over the variables that are still open, times the number of all variants. That keeps it
/// whole.
struct Counting {
    using Value = BigInteger;

    static Value zero() { return 0; }
    static Value one() { return 1; }
    static Value plus(const Value& a, const Value& b) { return a + b; }
    static Value times(const Value& a, const Value& b) { return a * b; }
    static Value ofHidden(std::size_t /*on*/, std::size_t free) { return Value(1) << free; }
    static Value either(const Value& off, const Value& on, bool /*isFeature*/) { return (off + on) >> 1; }
    [[nodiscard]] Value ofAll() const { return Value(1) << variables; }
    [[nodiscard]] Value both(const Value& a, const Value& b) const { return a * b >> variables; }

    std::size_t variables;
};

/// The fewest features.
struct Fewest {
    using Value = std::int64_t;

    static Value zero() { return INT64_MAX; }
    static Value one() { return 0; }
    static Value plus(Value a, Value b) { return std::min(a, b); }
    static Value times(Value a, Value b) { return a == zero() || b == zero() ? zero() : a + b; }
    static Value ofHidden(std::size_t on, std::size_t /*free*/) { return static_cast<Value>(on); }
    static Value either(Value off, Value on, bool isFeature) {
        return plus(off, times(on, isFeature ? 1 : 0));
    }
    static Value ofAll() { return 0; }
    static Value both(Value a, Value b) { return times(a, b); }
};

VariantSet projectionOf(const Dnnf& graph, const FeatureClauses& clauses) {
    std::vector<Bdd> literals(slotOf(clauses.cnf.variables + 1), Bdd::constant(true));
    for (const FeatureClauses::Port& port : clauses.ports) {
        literals[slotOf(port.variable)] = port.whereTrue.diagram();
        literals[slotOf(-port.variable)] = !port.whereTrue.diagram();
    }
    std::vector<Bdd> projections(graph.size());
    for (std::size_t node = 0; node < graph.size(); ++node) {
        throwIfCancelled();
        for (const Dnnf::Branch& branch : graph.branchesOf(node)) {
            std::vector<Bdd> parts;
            for (const int literal : branch.literals) parts.push_back(literals[slotOf(literal)]);
            for (const int below : branch.nodes) parts.push_back(projections[below]);
            std::erase(parts, Bdd::constant(true));
            projections[node] |= conjunction(std::move(parts));
        }
    }
    return VariantSet(projections.back());
}

/// The ways to give one variant its hidden features.
class Completions {
public:
    using Solution = CompiledModel::Solution;

    Completions(const Dnnf& graph, const FeatureClauses& clauses, const FeatureSpace& space,
                const Variant& variant)
        : graph_(graph), clauses_(clauses), solution_(clauses.cnf.variables + 1) {
        for (const FeatureClauses::Port& port : clauses.ports)
            solution_[port.variable] = space.has(port.whereTrue, variant);
        for (std::size_t node = 0; node < graph.size(); ++node) {
            Fewest::Value least = Fewest::zero();
            for (const Dnnf::Branch& branch : graph.branchesOf(node)) least = std::min(least, costOf(branch));
            costs_.push_back(least);
        }
        FSMV_ASSERT(costs_.back() != Fewest::zero());
    }

    Solution cheapest() {
        for (std::vector<int> open{static_cast<int>(graph_.root())}; !open.empty();) {
            const auto branches = graph_.branchesOf(open.back());
            open.pop_back();
            const Dnnf::Branch& best =
                *std::ranges::min_element(branches, {}, [this](const auto& each) { return costOf(each); });
            setHidden(best.literals, /*on=*/true);
            open.insert(open.end(), best.nodes.begin(), best.nodes.end());
        }
        return solution_;
    }

    /// `open` has the nodes that are left, and the negatives of the free variables.
    void forEach(std::vector<int> open, const std::function<void(const Solution&)>& visit) {
        if (open.empty()) return visit(solution_);
        const int next = open.back();
        open.pop_back();
        if (next < 0) {
            for (const bool on : {false, true}) {
                solution_[-next] = on;
                forEach(open, visit);
            }
            solution_[-next] = false;
            return;
        }
        for (const Dnnf::Branch& branch : graph_.branchesOf(next)) {
            if (costOf(branch) == Fewest::zero()) continue;
            std::vector<int> more = open;
            more.insert(more.end(), branch.nodes.begin(), branch.nodes.end());
            for (const int variable : branch.free) {
                if (clauses_.isHidden(variable)) more.push_back(-variable);
            }
            setHidden(branch.literals, /*on=*/true);
            forEach(std::move(more), visit);
            setHidden(branch.literals, /*on=*/false);
        }
    }

private:
    void setHidden(std::span<const int> literals, bool on) {
        for (const int literal : literals) {
            if (literal > 0 && clauses_.isHidden(literal)) solution_[literal] = on;
        }
    }

    /// One feature more outweighs any choice of later ones.
    [[nodiscard]] Fewest::Value costOf(const Dnnf::Branch& branch) const {
        constexpr Fewest::Value perFeature = Fewest::Value{1} << 40;
        Fewest::Value cost = 0;
        for (const int literal : branch.literals) {
            const int variable = variableOf(literal);
            if (clauses_.uses[variable] == VariableUse::Asked && solution_[variable] != (literal > 0))
                return Fewest::zero();
            if (clauses_.isHidden(variable)) cost += perFeature + variable;
        }
        for (const int node : branch.nodes) cost = Fewest::times(cost, costs_[node]);
        return cost;
    }

    const Dnnf& graph_;
    const FeatureClauses& clauses_;
    Solution solution_;
    std::vector<Fewest::Value> costs_;
};

struct CompiledModel::Measures {
    Weights<Counting> counts;
    Weights<Fewest> sizes;
};

CompiledModel::CompiledModel(Dnnf graph, const FeatureClauses& clauses, const FeatureSpace& space)
    : graph_(std::move(graph)),
      clauses_(clauses),
      space_(space),
      valid_(projectionOf(graph_, clauses)),
      measures_(new Measures{{graph_, clauses, space, {space.size()}}, {graph_, clauses, space, {}}}) {}

CompiledModel::~CompiledModel() = default;

// The weights are conditioned on each path of the set, and what is not valid weighs nothing anyway.
VariantSet CompiledModel::plainest(const VariantSet& set) const {
    VariantSet on = set & valid_;
    VariantSet off = valid_ - set;
    dropNeedlessFeatures(space_, on, off, space_.allExcept({}));
    return on.empty() ? on : VariantSet(on.diagram().simplifiedWithin((on | off).diagram()));
}

BigInteger CompiledModel::count(const VariantSet& set) const {
    return measures_->counts.of(plainest(set));
}

Variant CompiledModel::smallest(const VariantSet& set) const {
    VariantSet left = plainest(set);
    const Fewest::Value fewest = measures_->sizes.of(left);
    const auto settle = [&](std::size_t feature) {
        const bool preferred = !space_.isBit(feature);
        const bool isPossible = measures_->sizes.of(left & space_.with(feature, preferred)) == fewest;
        const VariantSet choice = space_.with(feature, isPossible == preferred);
        left &= choice;
        return choice.diagram();
    };
    // Earlier features win a tie. But in a large set, only the questions along its own paths are answered
    // already.
    if (left.diagram().nodeCount() > tuning::counting::largestSetForTies) {
        for (Bdd rest = left.diagram();
             !rest.isConstant() && !space_.isBit(space_.topFeature(VariantSet(rest)));)
            rest = rest.given(settle(space_.topFeature(VariantSet(rest))));
    }
    std::ranges::for_each(space_.allExcept(space_.bits()), settle);
    std::ranges::for_each(space_.bits(), settle);
    return space_.smallest(left);
}

CompiledModel::Solution CompiledModel::completed(const Variant& variant) const {
    return Completions(graph_, clauses_, space_, variant).cheapest();
}

void CompiledModel::forEachCompletion(const Variant& variant,
                                      const std::function<void(const Solution&)>& visit) const {
    Completions(graph_, clauses_, space_, variant).forEach({static_cast<int>(graph_.root())}, visit);
}

}  // namespace fsmv
