#include "model/suspects.h"

#include <algorithm>

namespace fsmv {
namespace {

void addFailingAtoms(Expr formula, ExprSet& seen, Model& suspects) {
    if (!formula.has(MayFail) || !seen.insert(formula).second) return;
    if (!formula.has(HasTemporal)) return suspects.constraints.push_back({Section::Trans, formula});
    for (const Expr operand : formula) addFailingAtoms(operand, seen, suspects);
}

}  // namespace

bool staysWithin(Expr value, const Variable& variable, const ExprMap<const Variable*>& declarations) {
    const Type type = variable.ref->type;
    if (type.kind == Kind::Boolean || type.isWord()) return true;
    if (variable.values.empty()) return value->type.low >= type.low && value->type.high <= type.high;
    ExprSet allowed(variable.values.begin(), variable.values.end());
    const auto numbers = std::ranges::count_if(variable.values, [](Expr v) { return v.is(Op::Integer); });
    const bool hasNoGaps = numbers == std::int64_t{type.high} - type.low + 1;
    const std::function<bool(Expr)> stays = [&](Expr part) {
        if (allowed.contains(part)) return true;
        bool result = hasNoGaps && part->type.kind == Kind::Integer && part->type.low >= type.low &&
                      part->type.high <= type.high;
        if (part.is(Op::Variable) && !declarations.at(part)->values.empty()) {
            result = std::ranges::all_of(declarations.at(part)->values, stays);
        } else if (part.is(Op::Case) || part.is(Op::Set) || part.is(Op::Union) || part.is(Op::Define) ||
                   part.is(Op::Next)) {
            result = true;
            for (std::size_t i = part.is(Op::Case) ? 1 : 0; i < part.size() && result;
                 i += part.is(Op::Case) ? 2 : 1)
                result = stays(part[i]);
        }
        if (result) allowed.insert(part);
        return result;
    };
    return stays(value);
}

Model suspectsIn(const Family& family) {
    const Model& model = family.model;
    ExprMap<const Variable*> declarations;
    for (const Variable& variable : model.variables) declarations.emplace(variable.ref, &variable);
    Model suspects;
    std::ranges::copy_if(
        model.assignments, std::back_inserter(suspects.assignments), [&](const Assignment& assignment) {
            return assignment.value.has(MayFail) ||
                   !staysWithin(assignment.value, *declarations.at(assignment.variable), declarations);
        });
    ExprSet seen;
    for (const Constraint& constraint : family.featureConstraints)
        addFailingAtoms(constraint.condition, seen, suspects);
    for (const Constraint& constraint : model.constraints) {
        addFailingAtoms(constraint.condition, seen, suspects);
        if (constraint.response) addFailingAtoms(constraint.response, seen, suspects);
    }
    for (const Spec& spec : model.specs) {
        if (spec.formula) addFailingAtoms(spec.formula, seen, suspects);
    }
    ExprSet read;
    suspects.visitNodes([&](Expr node) { read.insert(node); });
    std::ranges::copy_if(model.variables, std::back_inserter(suspects.variables),
                         [&](const Variable& v) { return read.contains(v.ref); });
    return suspects;
}

}  // namespace fsmv
