#include "engine/bdd/tasks/checker.h"

#include <algorithm>
#include <utility>

#include "engine/bdd/encoding/states.h"
#include "engine/bdd/search/delays.h"
#include "engine/bdd/traces/witness.h"
#include "logic/bdd/manager.h"
#include "logic/order/variable_order.h"
#include "model/passes/normal_form.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "runtime/stage.h"
#include "tuning.h"

namespace fsmv {

Expr violationOf(const Spec& spec) {
    const Expr negated = negatedNormalForm(spec.formula);
    return spec.kind == Section::LtlSpec || isPathFormula(negated) ? typed(Op::Exists, {negated}) : negated;
}

Checker::Slice::Slice(Model cone, const Layout& layout, Encoder& encoder, double forwardShare)
    : model(std::move(cone)),
      system(encodeSystem(model, layout, encoder)),
      explorer(system, forwardShare),
      branching(system, encoder, explorer, Evaluator::Compassion::Ignored),
      linear(system, encoder, explorer, Evaluator::Compassion::Respected) {}

Checker::Checker(Model model, const Setting& setting)
    : setting_(setting), model_(std::move(model)), layout_(model_, setting.tableauBits), encoder_(layout_) {
    model_.specs.clear();
}

Model Checker::coneOf(const Spec& spec) const {
    return setting_.task.keepsVariables
               ? model_
               : coneOfInfluence({model_.variables, model_.assignments, model_.constraints, {spec}});
}

Checker::Slice& Checker::sliceFor(const Spec& spec) {
    Model cone = coneOf(spec);
    const auto known =
        std::ranges::find_if(slices_, [&](const Slice& slice) { return suits(slice.model, cone); });
    if (known != slices_.end()) return *known;
    if (slices_.size() == tuning::search::mostConesKept) slices_.pop_back();
    if (suits(model_, cone)) cone = model_;
    slices_.emplace_front(std::move(cone), layout_, encoder_, rowOf(setting_.task.tactic).forwardShare);
    encoder_.forget();
    return slices_.front();
}

Bdd Checker::violatingColours(const Spec& spec, const Evaluator::Progress& progress) {
    last_ = nullptr;
    last_ = &sliceFor(spec);
    Evaluator& evaluator = last_->evaluatorFor(spec);
    return spec.kind == Section::InvarSpec
               ? evaluator.variantsReaching(badStates(spec), Bdd::constant(true), progress)
               : evaluator.coloursSatisfying(violationOf(spec), progress);
}

Bdd Checker::badStates(const Spec& invariant) {
    const Bdd bad = encoder_.condition(violationOf(invariant));
    return invariant.onSteps ? last_->system.relation.preimage(last_->system.invariant, bad) : bad;
}

Trace Checker::counterexample(const Spec& spec, const Bdd& colours) {
    const InStage stage(Stage::Activity::Trace);
    const Valuation features = smallestVariant(layout_, layout_.variantsIn(colours));
    const Bdd variant = colours & cubeOf(features, layout_.featureBits());
    System& system = last_->system;
    PathBuilder path(layout_, system.initial & variant, &last_->opening);
    try {
        if (spec.kind != Section::InvarSpec) return traceOf(violationOf(spec), spec, path, variant, features);
        path.walk(system, Bdd::constant(true), badStates(spec));
        path.narrow(badStates(spec));
        if (spec.onSteps) path.step(system, Bdd::constant(true), encoder_.condition(violationOf(spec)));
    } catch (const PathTooLong&) {
        return {};
    }
    path.quieten();
    Trace trace = decoded(path, features);
    if (!spec.onSteps) trace.falseAtEnd = negatedNormalForm(violationOf(spec));
    return trace;
}

Trace Checker::traceOf(Expr formula, const Spec& spec, PathBuilder& path, const Bdd& variant,
                       const Valuation& features) {
    const Expr left = demonstrate(formula, variant, last_->system, last_->evaluatorFor(spec), path);
    Trace trace = decoded(path, features);
    if (left) trace.falseAtEnd = negatedNormalForm(left);
    if (!left || !left.has(HasTemporal) || !setting_.task.continuesTraces) return trace;
    PathBuilder further(layout_, cubeOf(path.states().back(), last_->system.stateBits));
    try {
        endsWithin(tuning::traces::leastForContinuing + bddWork(), [&] {
            trace.continuation = {traceOf(oneWayToFail(trace.falseAtEnd), spec, further, variant, features)};
        });
    } catch (const PathTooLong&) {
        trace.continuation.clear();
    }
    return trace;
}

Measurement Checker::measured(const Spec& spec) {
    last_ = &sliceFor(spec);
    while (!last_->explorer.isComplete()) last_->explorer.step();
    postponeSifting();
    DelaySearch search(spec.formula, last_->system, last_->explorer, last_->branching);
    Measurement measurement;
    for (const auto& [value, variants] : search.values())
        measurement.parts.push_back({value, layout_.conditionOf(variants)});
    const auto worst = setting_.task.wantsTraces ? search.worst() : std::nullopt;
    if (!worst) return measurement;
    const InStage stage(Stage::Activity::Trace);
    const Valuation features = smallestVariant(layout_, worst->second);
    const Bdd variant = cubeOf(features, layout_.featureBits());
    PathBuilder path(layout_, last_->system.initial & variant, &last_->opening);
    try {
        measurement.start = search.attain(worst->first, variant, path);
    } catch (const PathTooLong&) {
        return measurement;
    }
    measurement.path = decoded(path, features);
    return measurement;
}

Trace Checker::decoded(const PathBuilder& path, const Valuation& features) const {
    Trace trace{.loopStart = path.loopStart(), .isQuiet = true};
    const ExprSet inSlice = last_->model.variableSet();
    for (const Variable& variable : model_.variables) {
        if (variable.role == Role::Feature || inSlice.contains(variable.ref))
            trace.variables.push_back(variable.ref);
    }
    const std::size_t stored = trace.variables.size();
    for (const auto& definition : setting_.definitions) trace.variables.push_back(definition.first);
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
                evaluate(i < stored ? trace.variables[i] : setting_.definitions[i - stored].second);
            state.push_back(value.isConstant() ? value : Expr{});
        }
    }
    return trace;
}

}  // namespace fsmv
