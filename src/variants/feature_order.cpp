#include "variants/feature_order.h"

#include <algorithm>
#include <list>

#include "logic/bdd/manager.h"
#include "logic/order/variable_order.h"
#include "tuning.h"
#include "variants/conditions.h"

namespace fsmv {
namespace {

bool isBooleanFeature(Expr term) {
    return term.is(Op::Variable) && term.has(ReadsFeature) && term->type.kind == Kind::Boolean;
}

/// Depth first, with the operands of a term in the order of their `priority`.
FeatureIndices depthFirst(const Exprs& conditions, const std::function<std::int64_t(Expr)>& priority) {
    FeatureIndices order;
    ExprSet seen;
    const std::function<void(Exprs)> visit = [&](Exprs terms) {
        std::ranges::stable_sort(terms, {}, priority);
        for (const Expr term : terms) {
            if (!seen.insert(term).second) continue;
            if (isBooleanFeature(term)) order.push_back(term.featureIndex());
            visit({term.begin(), term.end()});
        }
    };
    visit(Exprs(conditions.rbegin(), conditions.rend()));
    return order;
}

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
    contestants.emplace_back(family, withTheRest(depthFirst(conditions, [](Expr) { return 0; })));
    contestants.emplace_back(
        family, withTheRest(depthFirst(conditions, [](Expr term) { return -std::int64_t{term->depth}; })));
    const auto leader = [&]() -> const Contestant& {
        return *std::ranges::min_element(contestants, {}, &Contestant::standing);
    };
    for (std::size_t allowance = tuning::order::leastTrial;
         allowance <= tuning::order::mostTrial && leader().built() < conditions.size(); allowance *= 2) {
        for (Contestant& each : contestants) each.work(conditions, allowance);
    }
    return {leader().order(), &leader() != &engines};
}

}  // namespace fsmv
