#include "model/suspects.h"

#include <algorithm>

#include "model/typing.h"

namespace fsmv {
namespace {

void addFailingAtoms(Expr formula, Location where, Expr presence, Suspects& suspects) {
    ExprSet seen;
    const std::function<void(Expr)> add = [&](Expr part) {
        if (!part || !part.has(MayFail) || !seen.insert(part).second) return;
        if (part.has(HasTemporal)) return void(std::ranges::for_each(part, add));
        suspects.model.constraints.push_back({Section::Trans, part, {}, where});
        suspects.presences.push_back(presence ? presence : truth(true));
    };
    add(formula);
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

Suspects suspectsIn(const Family& family) {
    const Model& model = family.model;
    ExprMap<const Variable*> declarations;
    for (const Variable& variable : model.variables) declarations.emplace(variable.ref, &variable);
    Suspects suspects;
    for (const Assignment& assignment : model.assignments) {
        const Variable& variable = *declarations.at(assignment.variable);
        if (!assignment.value.has(MayFail) && staysWithin(assignment.value, variable, declarations)) continue;
        suspects.model.assignments.push_back(assignment);
        suspects.presences.push_back(assignment.presence ? assignment.presence : truth(true));
    }
    for (const auto* constraints : {&family.featureConstraints, &model.constraints}) {
        for (const Constraint& constraint : *constraints) {
            addFailingAtoms(constraint.condition, constraint.where, {}, suspects);
            addFailingAtoms(constraint.response, constraint.where, {}, suspects);
        }
    }
    for (const Spec& spec : model.specs) addFailingAtoms(spec.formula, spec.where, spec.presence, suspects);
    ExprSet read;
    suspects.model.visitNodes([&](Expr node) { read.insert(node); });
    std::ranges::copy_if(model.variables, std::back_inserter(suspects.model.variables),
                         [&](const Variable& v) { return read.contains(v.ref); });
    return suspects;
}

}  // namespace fsmv
