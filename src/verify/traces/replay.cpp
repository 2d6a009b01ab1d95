#include "verify/traces/replay.h"

#include <algorithm>

#include "logic/bdd/manager.h"
#include "model/passes/wide_data.h"
#include "variants/conditions.h"
#include "variants/values.h"

namespace fsmv {
namespace {

bool isValueOf(Expr value, const Variable& variable) {
    const Type type = variable.ref->type;
    if (!value || !value.isConstant() || !assignable(type, value->type)) return false;
    if (!variable.values.empty()) return std::ranges::count(variable.values, value) > 0;
    return type.kind != Kind::Integer || (value.number() >= type.low && value.number() <= type.high);
}

}  // namespace

Replay::Replay(const Model& model, const FeatureSpace& space, const Trace& trace, const Focus& focus)
    : space_(space),
      focus_(focus.variants),
      allowance_(hasWideData(model) ? tuning::traces::mostForWideCondition
                                    : tuning::traces::mostForCondition) {
    if (focus.isAll) {
        FeatureIndices fixed = space.deciding(focus_);
        std::erase_if(fixed, [this](std::size_t feature) {
            return !onlyValue(space_, focus_, space_.variableOf(feature));
        });
        pin(fixed);
    }
    if (!adopt(model, trace)) {
        trace_ = {};
        entering_.emplace_back();
        demands_.emplace_back();
        return;
    }
    for (const Exprs& state : trace_.states) {
        ExprMap<Expr> values;
        for (std::size_t column = 0; column < state.size(); ++column) {
            if (state[column]) values.emplace(trace_.variables[column], state[column]);
        }
        values_.emplace_back(std::move(values));
    }
    for (std::size_t position = 0; position < length(); ++position) {
        if (const auto next = successor(position)) values_[position].useForNext(values_[*next]);
    }
    for (std::size_t position = 0; position < length() + (trace_.loopStart ? 1 : 0); ++position)
        enter(model, position);
}

bool Replay::adopt(const Model& model, const Trace& trace) {
    if (trace.states.empty() || trace.loopStart.value_or(0) >= trace.states.size()) return false;
    trace_ = {{}, std::vector<Exprs>(trace.states.size()), trace.loopStart, trace.falseAtEnd};
    trace_.continuation = trace.continuation;
    ExprMap<std::size_t> given;
    for (const Expr variable : trace.variables) given.emplace(variable, given.size());
    for (const Variable& variable : model.variables) {
        if (variable.role == Role::Feature) continue;
        const auto column = given.find(variable.ref);
        if (column == given.end()) return false;
        columns_.emplace(variable.ref, trace_.variables.size());
        trace_.variables.push_back(variable.ref);
        for (std::size_t position = 0; position < length(); ++position) {
            const Expr value = trace.states[position].at(column->second);
            const bool isUnused = variable.role == Role::Input && !successor(position);
            if (!isUnused && !isValueOf(value, variable)) return false;
            if (variable.role == Role::Frozen && value != trace.states.front()[column->second]) return false;
            trace_.states[position].push_back(isUnused ? Expr{} : value);
        }
    }
    return true;
}

std::optional<std::size_t> Replay::successor(std::size_t position) const {
    return position + 1 < length() ? position + 1 : trace_.loopStart;
}

VariantSet Replay::where(Expr condition, std::size_t position) {
    if (condition.has(ReadsStep) && !successor(position)) return {};
    Expr onFeatures = values_[position](condition);
    if (!pinned_.empty()) onFeatures = withPins_(onFeatures);
    if (const auto found =
            withinWork(allowance_, [&] { return variantsWhere(space_, onFeatures).diagram(); }))
        return VariantSet(*found);
    pin(featuresIn(onFeatures));
    return variantsWhere(space_, withPins_(onFeatures));
}

void Replay::pin(const FeatureIndices& features) {
    if (features.empty()) return;
    const Variant anchor = space_.smallest(focus_);
    for (const Expr variable : variablesOf(space_, features)) {
        const Expr value = valueIn(space_, anchor, variable);
        pinned_.emplace(variable, value);
        scope_ &= having(space_, variable, value);
    }
    withPins_ = Substitution(pinned_);
}

void Replay::enter(const Model& model, std::size_t position) {
    VariantSet& entering = entering_.emplace_back(VariantSet::all());
    auto& demands = demands_.emplace_back();
    const std::size_t state = position < length() ? position : *trace_.loopStart;
    const auto require = [&](Timing timing, Expr condition, std::size_t column) {
        if (timing != Timing::Always && (timing == Timing::Init) != (position == 0)) return;
        const VariantSet allowed = where(condition, timing == Timing::Next ? position - 1 : state);
        entering &= allowed;
        if (!(allowed == VariantSet::all()))
            demands.emplace(column, VariantSet::all()).first->second &= allowed;
    };
    for (const Assignment& assignment : model.assignments)
        require(assignment.timing, conditionOf(assignment), columns_.at(assignment.variable));
    for (const Constraint& constraint : model.constraints) {
        if (constraint.section == Section::Init) require(Timing::Init, constraint.condition, columns_.size());
        if (constraint.section == Section::Invar)
            require(Timing::Always, constraint.condition, columns_.size());
        if (constraint.section == Section::Trans)
            require(Timing::Next, constraint.condition, columns_.size());
    }
}

VariantSet Replay::canRun() const {
    VariantSet all = scope_;
    for (const VariantSet& entering : entering_) all &= entering;
    return all;
}

VariantSet configurationIn(const Trace& trace, VariantSet scope, const FeatureSpace& space) {
    for (std::size_t column = 0; column < trace.variables.size(); ++column) {
        const Expr variable = trace.variables[column];
        const Expr value = trace.states.front().at(column);
        if (variable.has(ReadsFeature)) scope &= value ? having(space, variable, value) : VariantSet();
    }
    return scope;
}

}  // namespace fsmv
