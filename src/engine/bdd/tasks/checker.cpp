#include <algorithm>
#include <list>
#include <utility>

#include "engine/bdd/encoding/states.h"
#include "engine/bdd/tasks/tasks.h"
#include "engine/bdd/traces/witness.h"
#include "logic/bdd/manager.h"
#include "logic/order/variable_order.h"
#include "model/passes/normal_form.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// The state formula, or for an invariant the condition, that a counterexample satisfies.
Expr violationOf(const Spec& spec) {
    const Expr negated = negatedNormalForm(spec.formula);
    return spec.kind == Section::LtlSpec || isPathFormula(negated) ? typed(Op::Exists, {negated}) : negated;
}

int spareBitsFor(const Model& model) {
    int bits = 0;
    const auto compassion =
        static_cast<int>(std::ranges::count(model.constraints, Section::Compassion, &Constraint::section));
    for (const Spec& spec : model.specs) {
        if (spec.kind == Section::LtlSpec || spec.kind == Section::CtlStarSpec)
            bits = std::max(bits, tableauBits(spec.formula) + compassion);
    }
    return bits;
}

int stateBitsOf(const Model& model) {
    int bits = 0;
    for (const Variable& variable : model.variables) bits += bitsOf(variable);
    return bits;
}

bool isNearlyAsLarge(const Model& cone, const Model& model) {
    return stateBitsOf(cone) >= tuning::search::nearlyAsLarge * stateBitsOf(model);
}

/// One cone of influence, with all that has been computed about it.
struct Slice {
    Slice(Model cone, const Layout& layout, Encoder& encoder, double forwardShare)
        : model(std::move(cone)),
          system(encodeSystem(model, layout, encoder)),
          explorer(system, forwardShare),
          branching(system, encoder, explorer, Evaluator::Compassion::Ignored),
          linear(system, encoder, explorer, Evaluator::Compassion::Respected) {
        for (const Variable& variable : model.variables) variables.insert(variable.ref);
    }

    Evaluator& evaluatorFor(const Spec& spec) {
        return spec.kind == Section::CtlSpec || system.compassion.empty() ? branching : linear;
    }

    [[nodiscard]] bool suits(const Model& cone) const {
        return isNearlyAsLarge(cone, model) && std::ranges::all_of(cone.variables, [this](const Variable& v) {
                   return variables.contains(v.ref);
               });
    }

    Model model;
    ExprSet variables;
    System system;
    Explorer explorer;
    Evaluator branching;
    Evaluator linear;
    Rings opening;
};

class Checker {
public:
    Checker(const Model& model, const CheckTask& task, const Listener& listener)
        : task_(task),
          listener_(listener),
          model_(inlineDetermined(freezeUnchanging(task.keepsVariables ? model : coneOfInfluence(model)),
                                  definitions_)),
          layout_(model_, spareBitsFor(model_)),
          encoder_(layout_) {
        ExprSet seen;
        for (const Spec& spec : model_.specs) {
            ExprSet own;
            visitOnce(violationOf(spec), own, [&](Expr node) {
                if (!seen.insert(node).second) sharedFormulas_.insert(node);
            });
        }
    }

    void run() {
        for (std::size_t spec = 0; spec < model_.specs.size(); ++spec) answer(spec);
    }

private:
    Slice& sliceFor(const Spec& spec) {
        Model cone =
            task_.keepsVariables
                ? model_
                : coneOfInfluence({model_.variables, model_.assignments, model_.constraints, {spec}});
        const auto known =
            std::ranges::find_if(slices_, [&](const Slice& slice) { return slice.suits(cone); });
        if (known != slices_.end()) return *known;
        if (slices_.size() == tuning::search::mostConesKept) slices_.pop_back();
        if (isNearlyAsLarge(cone, model_)) cone = model_;
        slices_.emplace_front(std::move(cone), layout_, encoder_, rowOf(task_.tactic).forwardShare);
        encoder_.forget();
        return slices_.front();
    }

    void answer(std::size_t index) {
        listener_.onStart(index);
        const Spec& spec = model_.specs[index];
        Slice& slice = sliceFor(spec);
        Evaluator& evaluator = slice.evaluatorFor(spec);
        Bdd failing = Bdd::constant(false);
        std::size_t lastReport = bddWork();
        const auto progress = [&](const Bdd& more) {
            failing |= more;
            if (bddWork() - lastReport < tuning::turns::workPerPartialAnswer) return;
            listener_.onOutcome(index,
                                Refuted{.configurations = layout_.conditionOf(failing), .mayBeMore = true});
            lastReport = bddWork();
        };
        const Bdd colours =
            spec.kind == Section::InvarSpec
                ? evaluator.variantsReaching(badStates(spec, slice), Bdd::constant(true), progress)
                : evaluator.coloursSatisfying(violationOf(spec), progress);
        failing = layout_.variantsIn(colours);
        postponeSifting();
        listener_.onWork(bddWork());
        listener_.onOutcome(index,
                            isFalse(failing) ? Outcome(Proved{}) : Refuted{layout_.conditionOf(failing)});
        if (task_.wantsTraces && !isFalse(failing))
            listener_.onTrace(index, counterexample(spec, slice, colours));
        evaluator.forgetExcept(sharedFormulas_);
    }

    Bdd badStates(const Spec& invariant, Slice& slice) {
        const Bdd bad = encoder_.condition(violationOf(invariant));
        return invariant.onSteps ? slice.system.relation.preimage(slice.system.invariant, bad) : bad;
    }

    Trace counterexample(const Spec& spec, Slice& slice, const Bdd& colours) {
        const InStage stage(Stage::Activity::Trace);
        const Valuation features = smallestVariant(layout_, layout_.variantsIn(colours));
        const Bdd variant = colours & cubeOf(features, layout_.featureBits());
        System& system = slice.system;
        Evaluator& evaluator = slice.evaluatorFor(spec);
        PathBuilder path(layout_, system.initial & variant, &slice.opening);
        Expr left = violationOf(spec);
        try {
            if (spec.kind == Section::InvarSpec) {
                path.walk(system, Bdd::constant(true), badStates(spec, slice));
                if (spec.onSteps)
                    path.step(system, Bdd::constant(true), encoder_.condition(std::exchange(left, {})));
            } else {
                left = demonstrate(left, variant, system, evaluator, path);
            }
        } catch (const PathTooLong&) {
            return {};
        }
        Trace trace = decoded(path, slice, features);
        if (left) trace.falseAtEnd = negatedNormalForm(left);
        return trace;
    }

    Trace decoded(const PathBuilder& path, const Slice& slice, const Valuation& features) const {
        Trace trace{.loopStart = path.loopStart()};
        for (const Variable& variable : model_.variables) {
            if (variable.role == Role::Feature || slice.variables.contains(variable.ref))
                trace.variables.push_back(variable.ref);
        }
        const std::size_t stored = trace.variables.size();
        for (const auto& definition : definitions_) trace.variables.push_back(definition.first);
        for (const Valuation& valuation : path.states()) {
            ExprMap<Expr> values;
            for (const Expr variable : std::span(trace.variables).first(stored)) {
                values.emplace(variable,
                               encoder_.valueIn(variable.has(ReadsFeature) ? features : valuation, variable));
            }
            Substitution evaluate(std::move(values));
            Exprs& state = trace.states.emplace_back();
            for (std::size_t i = 0; i < trace.variables.size(); ++i) {
                const Expr value =
                    evaluate(i < stored ? trace.variables[i] : definitions_[i - stored].second);
                state.push_back(value.isConstant() ? value : Expr{});
            }
        }
        return trace;
    }

    const CheckTask& task_;
    const Listener& listener_;
    std::vector<std::pair<Expr, Expr>> definitions_;
    Model model_;
    Layout layout_;
    Encoder encoder_;
    std::list<Slice> slices_;
    ExprSet sharedFormulas_;
};

}  // namespace

void check(const Model& model, const CheckTask& task, const Listener& listener) {
    Checker(model, task, listener).run();
}

}  // namespace fsmv
