#include "engine/bdd/traces/conflicts.h"

#include <algorithm>

#include "engine/bdd/encoding/states.h"
#include "engine/bdd/traces/path_builder.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "model/terms/codes.h"

namespace fsmv {
namespace {

struct Demand {
    Conflict::Part part;
    Expr condition;
    Bdd allowed;
};

/// What a first state must satisfy, or with `ofStep` a step and the state that it leads to.
std::vector<Demand> demandsOf(const Model& model, Encoder& encoder, bool ofStep) {
    std::vector<Demand> demands;
    const auto add = [&](std::string label, Location where, Expr condition, bool isOnEveryState) {
        demands.push_back(
            {{std::move(label), where}, condition, encoder.condition(condition, ofStep && isOnEveryState)});
    };
    for (const Assignment& assignment : model.assignments) {
        const bool isAlways = assignment.timing == Timing::Always;
        if (isAlways || assignment.timing == (ofStep ? Timing::Next : Timing::Init))
            add(describeTarget(assignment), assignment.where, conditionOf(assignment), isAlways);
    }
    for (const Constraint& constraint : model.constraints) {
        const bool isAlways = constraint.section == Section::Invar;
        if (isAlways || constraint.section == (ofStep ? Section::Trans : Section::Init))
            add(std::string(keywordOf(constraint.section)), constraint.where, constraint.condition, isAlways);
    }
    return demands;
}

/// A minimal unsatisfiable subset of the demands under `given`.
std::vector<Demand> minimalConflict(std::vector<Demand> candidates, const Bdd& given, Bdd required) {
    std::vector<Demand> culprits;
    while (!isFalse(required)) {
        Bdd together = required;
        const auto last = std::ranges::find_if(candidates, [&](const Demand& demand) {
            return isFalse(together &= demand.allowed.given(given));
        });
        if (last == candidates.end()) throw std::logic_error("the demands of a conflict can all be met");
        required &= last->allowed.given(given);
        culprits.insert(culprits.begin(), *last);
        candidates.erase(last, candidates.end());
    }
    return culprits;
}

class Explainer {
public:
    Explainer(const Model& model, const Layout& layout, Encoder& encoder, const Bdd& variants)
        : model_(model), layout_(layout), encoder_(encoder), features_(smallestVariant(layout, variants)) {
        for (const Variable& variable : model.variables) {
            if (isParameter(variable)) {
                conflict_.variant.push_back(
                    typed(Op::Equal, {variable.ref, encoder.valueIn(features_, variable.ref)}));
            } else if (variable.role == Role::Feature && features_[bitOf(variable.ref)]) {
                conflict_.variant.push_back(variable.ref);
            }
        }
    }

    Conflict atStart() {
        blame(demandsOf(model_, encoder_, /*ofStep=*/false), features_, layout_.featureBits(),
              /*ofStep=*/false);
        return conflict_;
    }

    Conflict atDeadEnd(System& system, const Bdd& deadEnds) {
        PathBuilder path(layout_, system.initial & cubeOf(features_, layout_.featureBits()));
        path.walk(system, Bdd::constant(true), deadEnds);
        for (const Variable& variable : model_.variables) conflict_.path.variables.push_back(variable.ref);
        for (const Valuation& valuation : path.states()) {
            Exprs& state = conflict_.path.states.emplace_back();
            for (const Expr variable : conflict_.path.variables)
                state.push_back(
                    encoder_.valueIn(variable.has(ReadsFeature) ? features_ : valuation, variable));
        }
        Valuation last = path.states().back();
        for (const int bit : layout_.featureBits()) last[bit] = features_[bit];
        std::vector<int> known = system.stateBits;
        known.insert(known.end(), layout_.featureBits().begin(), layout_.featureBits().end());
        blame(demandsOf(model_, encoder_, /*ofStep=*/true), last, known, /*ofStep=*/true);
        return conflict_;
    }

private:
    [[nodiscard]] int bitOf(Expr feature) const { return layout_.field(feature).bits.front(); }

    void blame(const std::vector<Demand>& demands, const Valuation& state, const std::vector<int>& known,
               bool ofStep) {
        const Bdd given = cubeOf(state, known);
        Bdd domains = Bdd::constant(true);
        for (const Variable& variable : model_.variables) domains &= encoder_.domain(variable.ref, ofStep);
        ExprSet readLater;
        for (Demand& culprit : minimalConflict(demands, given, domains.given(given))) {
            for (const Expr feature : conflict_.variant) {
                if (!feature.is(Op::Variable)) continue;
                Valuation without = state;
                without[bitOf(feature)] = false;
                if (culprit.allowed.given(given) != culprit.allowed.given(cubeOf(without, known)))
                    culprit.part.features.push_back(feature);
            }
            conflict_.parts.push_back(culprit.part);
            if (ofStep) noteReadLater(culprit, readLater);
        }
        // A variable that keeps its value has no next bits, so its assignment is never among the culprits.
        for (const Assignment& assignment : model_.assignments) {
            const bool keepsValue =
                assignment.timing == Timing::Next && assignment.value == assignment.variable;
            if (keepsValue && readLater.contains(assignment.variable))
                conflict_.parts.push_back({describeTarget(assignment), assignment.where});
        }
    }

    static void noteReadLater(const Demand& demand, ExprSet& variables) {
        ExprSet seen;
        visitOnce(demand.condition, seen, [&](Expr node) {
            if (!node.is(Op::Next) &&
                (node != demand.condition || demand.part.label != keywordOf(Section::Invar)))
                return;
            for (const Expr variable : variablesIn(node)) variables.insert(variable);
        });
    }

    const Model& model_;
    const Layout& layout_;
    Encoder& encoder_;
    Valuation features_;
    Conflict conflict_;
};

}  // namespace

Conflict conflictAtStart(const Model& model, const Layout& layout, Encoder& encoder, const Bdd& variants) {
    return Explainer(model, layout, encoder, variants).atStart();
}

std::optional<Conflict> conflictAtDeadEnd(const Model& model, System& system, Encoder& encoder,
                                          const Bdd& variants, const Bdd& deadEnds) {
    try {
        return Explainer(model, system.layout, encoder, variants).atDeadEnd(system, deadEnds);
    } catch (const PathTooLong&) {
        return std::nullopt;
    }
}

}  // namespace fsmv
