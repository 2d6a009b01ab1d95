#include "variants/feature_order.h"

#include <algorithm>
#include <list>
#include <utility>

#include "logic/bdd/manager.h"
#include "logic/order/variable_order.h"
#include "tuning.h"
#include "variants/circuit_orders.h"
#include "variants/conditions.h"

namespace fsmv {
namespace {

/// Builds the BDDs of some conditions in one order, a little at a time.
class Contestant {
public:
    Contestant(const Family& family, FeatureIndices order)
        : order_(std::move(order)), space_(family.features, order_), blaster_(space_) {}

    void work(const Exprs& conditions, std::size_t allowance) {
        endsWithin(allowance, [&] {
            for (; built_ < conditions.size(); ++built_) last_ = blaster_.condition(conditions[built_]);
        });
    }

    [[nodiscard]] const FeatureIndices& order() const { return order_; }
    [[nodiscard]] std::size_t built() const { return built_; }
    /// The lower the better.
    [[nodiscard]] auto standing() const { return std::pair(SIZE_MAX - built_, last_.nodeCount()); }

private:
    FeatureIndices order_;
    FeatureSpace space_;
    FeatureBlaster blaster_;
    std::size_t built_ = 0;
    Bdd last_;
};

/// Each round is twice as long as the last, and the last in its standings leaves. Two wins in a row decide.
const Contestant& winnerAmong(std::list<Contestant>& contestants, const Exprs& conditions) {
    const Contestant* lastWinner = nullptr;
    for (std::size_t allowance = tuning::order::leastTrial;; allowance *= 2) {
        for (Contestant& each : contestants) each.work(conditions, allowance);
        contestants.sort(
            [](const Contestant& a, const Contestant& b) { return a.standing() < b.standing(); });
        const Contestant& winner = contestants.front();
        if (std::exchange(lastWinner, &winner) == &winner || winner.built() == conditions.size() ||
            2 * allowance > tuning::order::mostTrial)
            return winner;
        if (contestants.size() > 2) contestants.pop_back();
    }
}

}  // namespace

FeatureOrder orderFeatures(const Family& family) {
    FeatureIndices own;
    for (const std::vector<Variable>& group : orderVariables(family.model)) {
        if (isBooleanFeature(group.front().ref)) own.push_back(group.front().ref.featureIndex());
    }
    const auto withTheRest = [&](FeatureIndices order) {
        std::vector<bool> isPlaced(family.features.size());
        for (const std::size_t feature : order) isPlaced[feature] = true;
        for (const std::size_t feature : own) {
            if (!isPlaced[feature]) order.push_back(feature);
            isPlaced[feature] = true;
        }
        for (std::size_t feature = 0; feature < isPlaced.size(); ++feature) {
            if (!isPlaced[feature] && !family.features[feature].parameter) order.push_back(feature);
        }
        return order;
    };
    Exprs conditions;
    family.model.visitNodes([&](Expr term) {
        if (term->type.kind == Kind::Boolean && !term->type.isSet && readsOnlyFeatures(term) &&
            !term.has(HasTemporal | ReadsNext) && term.size() > 1)
            conditions.push_back(term);
    });
    if (conditions.empty() ||
        std::ranges::count(family.features, Expr{}, &Feature::parameter) < std::ssize(family.features))
        return {withTheRest({})};

    std::list<Contestant> contestants;
    Contestant& engines = contestants.emplace_back(family, withTheRest({}));
    engines.work(conditions, tuning::order::leastTrial);
    if (engines.built() == conditions.size()) return {engines.order()};
    for (FeatureIndices& order : circuitOrders(conditions))
        contestants.emplace_back(family, withTheRest(std::move(order)));
    const FeatureIndices enginesOrder = engines.order();
    FeatureIndices best = winnerAmong(contestants, conditions).order();
    const bool isNew = best != enginesOrder;
    return {std::move(best), isNew};
}

}  // namespace fsmv
