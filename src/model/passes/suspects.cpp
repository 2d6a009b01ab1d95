#include "model/passes/suspects.h"

#include <algorithm>
#include <array>

#include "model/terms/build.h"
#include "syntax/cases.h"

namespace fsmv {
namespace {

Circumstances circumstancesOf(Expr text, Expr presence, const Family& family) {
    Exprs assumed;
    std::array<ExprSet, 2> seen;
    const std::function<void(Expr, bool)> visit = [&](Expr node, bool isLater) {
        if (!seen.at(isLater ? 1 : 0).insert(node).second) return;
        if (const auto narrowing = family.narrowings.find(node); narrowing != family.narrowings.end())
            assumed.push_back(isLater ? nextOf(narrowing->second) : narrowing->second);
        for (const Expr operand : node) visit(operand, isLater || node.is(Op::Next));
    };
    if (!family.narrowings.empty()) visit(text, false);
    return {presence ? presence : truth(true), allOf(assumed), truth(true)};
}

void addFailingAtoms(Expr formula, Location where, Expr presence, const Family& family, Suspects& suspects) {
    ExprSet seen;
    const std::function<void(Expr)> add = [&](Expr part) {
        if (!part || !part.has(MayFail) || !seen.insert(part).second) return;
        if (part.has(HasTemporal)) return void(std::ranges::for_each(part, add));
        suspects.model.constraints.push_back({Section::Trans, part, {}, where});
        suspects.circumstances.push_back(circumstancesOf(part, presence, family));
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
        } else if (part.is(Op::Case)) {
            result = std::ranges::all_of(branchesOf(part), stays, &CaseBranch::value);
        } else if (isAnyOf(part->op, Op::Set, Op::Union, Op::Define, Op::Next)) {
            result = std::ranges::all_of(part, stays);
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
    std::vector<Assignment> assignments = model.assignments;
    std::ranges::copy(family.assignedByConstraints, std::back_inserter(assignments));
    for (const Assignment& assignment : assignments) {
        const Variable& variable = *declarations.at(assignment.variable);
        const auto narrowing = family.narrowings.find(assignment.variable);
        const bool isNarrowed = narrowing != family.narrowings.end();
        if (!isNarrowed && !assignment.value.has(MayFail) &&
            staysWithin(assignment.value, variable, declarations))
            continue;
        suspects.model.assignments.push_back(assignment);
        Circumstances& circumstances = suspects.circumstances.emplace_back(
            circumstancesOf(assignment.value, assignment.presence, family));
        if (isNarrowed)
            circumstances.required =
                assignment.timing == Timing::Next ? nextOf(narrowing->second) : narrowing->second;
    }
    for (const auto* constraints : {&family.featureConstraints, &model.constraints}) {
        for (const Constraint& constraint : *constraints) {
            addFailingAtoms(constraint.condition, constraint.where, {}, family, suspects);
            addFailingAtoms(constraint.response, constraint.where, {}, family, suspects);
        }
    }
    for (const Spec& spec : model.specs)
        addFailingAtoms(spec.formula, spec.where, spec.presence, family, suspects);
    ExprSet read;
    suspects.model.visitNodes([&](Expr node) { read.insert(node); });
    for (const Circumstances& circumstances : suspects.circumstances) {
        for (const Expr condition : {circumstances.assumed, circumstances.required})
            visitOnce(condition, read, [](Expr) {});
    }
    std::ranges::copy_if(model.variables, std::back_inserter(suspects.model.variables),
                         [&](const Variable& v) { return read.contains(v.ref); });
    return suspects;
}

}  // namespace fsmv
