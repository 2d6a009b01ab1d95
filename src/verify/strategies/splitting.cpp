#include "verify/strategies/splitting.h"

#include <algorithm>
#include <cmath>
#include <deque>

#include "variants/values.h"
#include "verify/traces/replay.h"

namespace fsmv {

std::optional<std::size_t> spuriousFeature(const Trace& trace, const Model& model, const FeatureSpace& space,
                                           const VariantSet& open) {
    const Replay replay(model, space, trace);
    VariantSet running = open;
    std::size_t position = 0;
    while (position < replay.entries() && running.meets(replay.canEnter(position)))
        running &= replay.canEnter(position++);
    if (position == replay.entries()) return std::nullopt;
    FeatureIndices blocking = space.deciding(replay.canEnter(position));
    std::erase_if(blocking, [&](std::size_t feature) { return space.fixedValue(open, feature).has_value(); });
    if (blocking.empty()) return std::nullopt;
    const auto conflicting = std::ranges::find_if(blocking, [&](std::size_t feature) {
        return space.forgetting(running, {feature}).meets(replay.canEnter(position));
    });
    return conflicting == blocking.end() ? blocking.front() : *conflicting;
}

std::optional<std::size_t> separatingFeature(const VariantSet& holds, const VariantSet& violated,
                                             const FeatureSpace& space, const VariantSet& open) {
    if (holds.empty() || violated.empty()) return std::nullopt;
    const auto shareWith = [&](const VariantSet& set, std::size_t feature) {
        return static_cast<double>(roughCountOf(space, set & space.with(feature)) / roughCountOf(space, set));
    };
    std::optional<std::size_t> best;
    double widestGap = 0;
    for (const std::size_t feature : space.allExcept({})) {
        const double gap = std::abs(shareWith(holds, feature) - shareWith(violated, feature));
        if (gap > widestGap && !space.fixedValue(open, feature))
            std::tie(best, widestGap) = std::pair(feature, gap);
    }
    return best;
}

std::optional<std::size_t> namedFeature(Expr formula, const FeatureSpace& space, const VariantSet& open) {
    ExprSet seen;
    for (Exprs left{formula}; !left.empty();) {
        const Expr node = left.back();
        left.pop_back();
        if (!node.has(ReadsFeature) || node.is(Op::Define) || !seen.insert(node).second) continue;
        if (const auto divider = node.is(Op::Variable) ? dividerOf(space, open, node) : std::nullopt)
            return divider;
        left.insert(left.end(), node->operands.rbegin(), node->operands.rend());
    }
    return std::nullopt;
}

void offerNearestFeatures(const Model& model, const FeatureSpace& space, const VariantSet& open,
                          const std::function<bool(std::size_t)>& isEnough) {
    ExprMap<Exprs> valuesOf;
    for (const Assignment& assignment : model.assignments)
        valuesOf[assignment.variable].push_back(assignment.value);
    std::deque<Expr> queue;
    for (const Spec& spec : model.specs) queue.push_back(spec.formula);
    for (const Constraint& constraint : model.constraints) {
        queue.push_back(constraint.condition);
        if (constraint.response) queue.push_back(constraint.response);
    }
    for (ExprSet seen; !queue.empty(); queue.pop_front()) {
        const Expr node = queue.front();
        if (!seen.insert(node).second) continue;
        const bool isFeature = node.is(Op::Variable) && node.has(ReadsFeature);
        const auto divider = isFeature ? dividerOf(space, open, node) : std::nullopt;
        if (divider && isEnough(*divider)) return;
        queue.insert(queue.end(), node.begin(), node.end());
        if (valuesOf.contains(node))
            queue.insert(queue.end(), valuesOf.at(node).begin(), valuesOf.at(node).end());
    }
}

std::optional<std::size_t> nearestFeature(const Model& model, const FeatureSpace& space,
                                          const VariantSet& open) {
    std::optional<std::size_t> nearest;
    offerNearestFeatures(model, space, open, [&](std::size_t feature) {
        nearest = feature;
        return true;
    });
    return nearest;
}

VariantSet closestToRunning(const Trace& trace, const Model& model, const FeatureSpace& space,
                            VariantSet open) {
    const Replay replay(model, space, trace);
    for (std::size_t position = replay.entries(); position-- > 0;) {
        if (open.meets(replay.canEnter(position))) open &= replay.canEnter(position);
    }
    return open;
}

VariantSet cubeAround(const Variant& center, const VariantSet& part, const VariantSet& avoided,
                      const FeatureSpace& space) {
    const VariantSet avoidedHere = avoided & part;
    VariantSet cube = space.only(center);
    for (const Expr variable : variablesOf(space, space.allExcept({}))) {
        // From the lowest bit, so that a parameter keeps to a range.
        for (const std::size_t feature : featuresIn(variable)) {
            const VariantSet wider = space.forgetting(cube, {feature});
            if (wider.meets(avoidedHere)) break;
            cube = wider;
        }
    }
    return cube & part;
}

}  // namespace fsmv
