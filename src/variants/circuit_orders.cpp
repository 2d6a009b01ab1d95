#include "variants/circuit_orders.h"

#include <algorithm>

#include "tuning.h"

namespace fsmv {
namespace {

/// Conditions as a list of gates, each after its operands.
class GateList {
public:
    explicit GateList(const Exprs& conditions) {
        ExprMap<std::size_t> positions;
        ExprSet seen;
        for (const Expr condition : conditions) {
            visitOnce(condition, seen, [&](Expr term) {
                positions.emplace(term, gates_.size());
                Gate& gate = gates_.emplace_back(Gate{term});
                for (const Expr operand : term) gate.operands.push_back(positions.at(operand));
                features_ += isBooleanFeature(term) ? 1 : 0;
            });
        }
    }

    [[nodiscard]] std::size_t gatesTimesFeatures() const { return gates_.size() * features_; }

    /// Malik's order.
    [[nodiscard]] FeatureIndices deepestFirst() const {
        return depthFirst([this](std::size_t gate, const Flags& /*isSeen*/) {
            return Priority(-static_cast<double>(gates_[gate].term->depth), 0);
        });
    }

    /// Next comes the operand with the least share of new features, and of equals the smallest.
    [[nodiscard]] FeatureIndices mostPlacedFirst() const {
        std::vector<Positions> supports(gates_.size());
        for (std::size_t gate = 0; gate < gates_.size(); ++gate) {
            Positions& support = supports[gate];
            if (isBooleanFeature(gates_[gate].term)) support.push_back(gate);
            for (const std::size_t operand : gates_[gate].operands)
                support.insert(support.end(), supports[operand].begin(), supports[operand].end());
            std::ranges::sort(support);
            support.erase(std::unique(support.begin(), support.end()), support.end());
        }
        return depthFirst([&supports](std::size_t gate, const Flags& isSeen) {
            const Positions& support = supports[gate];
            const auto fresh =
                std::ranges::count_if(support, [&](std::size_t each) { return !isSeen[each]; });
            const auto all = static_cast<double>(std::max<std::size_t>(support.size(), 1));
            return Priority(static_cast<double>(fresh) / all, support.size());
        });
    }

    /// Minato's dynamic weight assignment. Each gate divides its weight among the operands that still have a
    /// feature to place, and the heaviest feature goes next.
    [[nodiscard]] FeatureIndices heaviestFirst() const {
        FeatureIndices order;
        Flags isOpen;
        for (const Gate& gate : gates_) isOpen.push_back(isBooleanFeature(gate.term));
        while (order.size() < features_) {
            const std::vector<double> weights = weightsUnder(isOpen);
            const auto heaviest = std::ranges::max_element(weights) - weights.begin();
            order.push_back(gates_[heaviest].term.featureIndex());
            isOpen[heaviest] = false;
        }
        return order;
    }

private:
    using Positions = std::vector<std::size_t>;
    using Flags = std::vector<bool>;
    /// The lowest goes first.
    using Priority = std::pair<double, std::size_t>;

    struct Gate {
        Expr term;
        Positions operands{};
    };

    FeatureIndices depthFirst(const std::function<Priority(std::size_t, const Flags&)>& priorityOf) const {
        FeatureIndices order;
        Flags isSeen(gates_.size());
        const std::function<void(std::size_t)> visit = [&](std::size_t gate) {
            if (isSeen[gate]) return;
            isSeen[gate] = true;
            if (isBooleanFeature(gates_[gate].term)) order.push_back(gates_[gate].term.featureIndex());
            for (Positions left = gates_[gate].operands; !left.empty();) {
                const auto next = std::ranges::min_element(
                    left, {}, [&](std::size_t operand) { return priorityOf(operand, isSeen); });
                const std::size_t operand = *next;
                left.erase(next);
                visit(operand);
            }
        };
        for (std::size_t gate = gates_.size(); gate-- > 0;) visit(gate);
        return order;
    }

    /// Those of the open features, and -1 for all other gates.
    [[nodiscard]] std::vector<double> weightsUnder(const Flags& isOpen) const {
        std::vector<int> ways(gates_.size());
        for (std::size_t gate = 0; gate < gates_.size(); ++gate) {
            ways[gate] = isOpen[gate] ? 1 : 0;
            for (const std::size_t operand : gates_[gate].operands) ways[gate] += ways[operand] > 0 ? 1 : 0;
        }
        std::vector<double> weights(gates_.size());
        for (std::size_t gate = gates_.size(); gate-- > 0;) {
            const double own = weights[gate] > 0 ? weights[gate] : 1;
            weights[gate] = isOpen[gate] ? own : -1;
            for (const std::size_t operand : gates_[gate].operands)
                weights[operand] += ways[operand] > 0 ? own / ways[gate] : 0;
        }
        return weights;
    }

    std::vector<Gate> gates_;
    std::size_t features_ = 0;
};

}  // namespace

std::vector<FeatureIndices> circuitOrders(const Exprs& conditions) {
    const GateList gates(conditions);
    if (gates.gatesTimesFeatures() > tuning::order::mostForLocalSearch) return {gates.deepestFirst()};
    return {gates.deepestFirst(), gates.mostPlacedFirst(), gates.heaviestFirst()};
}

}  // namespace fsmv
