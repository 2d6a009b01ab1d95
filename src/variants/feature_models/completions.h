#pragma once

#include <functional>
#include <optional>

#include "variants/feature_models/compiled_model.h"

namespace fsmv {

/// The ways to give one variant its hidden features. `weightOf` takes a variable of the clauses.
template <class Cost>
class Completions {
public:
    using Solution = CompiledModel::Solution;

    Completions(const Dnnf& graph, const FeatureClauses& clauses, const FeatureSpace& space,
                const Variant& variant, std::function<Cost(int)> weightOf)
        : graph_(graph),
          clauses_(clauses),
          weightOf_(std::move(weightOf)),
          solution_(clauses.cnf.variables + 1) {
        for (const FeatureClauses::Port& port : clauses.ports)
            solution_[port.variable] = space.has(port.whereTrue, variant);
        for (std::size_t node = 0; node < graph.size(); ++node) {
            Way& best = cheapest_.emplace_back();
            for (const Dnnf::Branch& branch : graph.branchesOf(node)) {
                const std::optional<Cost> cost = costOf(branch);
                if (cost && (best.branch == nullptr || *cost < best.cost)) best = {&branch, *cost};
            }
        }
        FSMV_ASSERT(cheapest_.back().branch != nullptr);
    }

    Solution cheapest() {
        for (std::vector<int> open{static_cast<int>(graph_.root())}; !open.empty();) {
            const Dnnf::Branch& best = *cheapest_[open.back()].branch;
            open.pop_back();
            setHidden(best.literals, /*on=*/true);
            for (const int variable : best.free) {
                if (clauses_.isHidden(variable)) solution_[variable] = weightOf_(variable) < 0;
            }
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
            if (!costOf(branch)) continue;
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
    struct Way {
        const Dnnf::Branch* branch = nullptr;
        Cost cost{};
    };

    void setHidden(std::span<const int> literals, bool on) {
        for (const int literal : literals) {
            if (literal > 0 && clauses_.isHidden(literal)) solution_[literal] = on;
        }
    }

    /// Absent if the variant cannot take this branch.
    [[nodiscard]] std::optional<Cost> costOf(const Dnnf::Branch& branch) const {
        Cost cost = 0;
        for (const int literal : branch.literals) {
            const int variable = variableOf(literal);
            if (clauses_.uses[variable] == VariableUse::Asked && solution_[variable] != (literal > 0))
                return std::nullopt;
            if (clauses_.isHidden(variable)) cost += weightOf_(variable);
        }
        for (const int variable : branch.free) {
            if (clauses_.isHidden(variable)) cost += std::min(weightOf_(variable), Cost{});
        }
        for (const int node : branch.nodes) {
            if (cheapest_[node].branch == nullptr) return std::nullopt;
            cost += cheapest_[node].cost;
        }
        return cost;
    }

    const Dnnf& graph_;
    const FeatureClauses& clauses_;
    std::function<Cost(int)> weightOf_;
    Solution solution_;
    /// By node.
    std::vector<Way> cheapest_;
};

}  // namespace fsmv
