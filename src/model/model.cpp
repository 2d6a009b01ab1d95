#include "model/model.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory_resource>

#include "model/terms/build.h"

namespace fsmv {

bool selectsVariants(const Constraint& constraint) {
    return constraint.section == Section::Invar && !constraint.condition.has(ReadsState);
}

ExprSet Model::variableSet() const {
    ExprSet set;
    for (const Variable& variable : variables) set.insert(variable.ref);
    return set;
}

bool Model::hasFeatures() const {
    return std::ranges::count(variables, Role::Feature, &Variable::role) > 0;
}

bool Model::alwaysContinues() const {
    return std::ranges::all_of(constraints, [](const Constraint& constraint) {
        return constraint.section == Section::Init || selectsVariants(constraint);
    });
}

bool Model::has(Section section) const {
    return std::ranges::count(constraints, section, &Constraint::section) > 0;
}

void Model::visitNodes(const std::function<void(Expr)>& visit) const {
    // Most passes walk a whole model, and an arena spares them most of the cost of that.
    std::pmr::monotonic_buffer_resource arena;
    std::pmr::unordered_set<Expr> seen(&arena);
    for (const Assignment& assignment : assignments) {
        visitOnce(assignment.variable, seen, visit);
        visitOnce(assignment.value, seen, visit);
    }
    for (const Constraint& constraint : constraints) {
        visitOnce(constraint.condition, seen, visit);
        visitOnce(constraint.response, seen, visit);
    }
    for (const Spec& spec : specs) visitOnce(spec.formula, seen, visit);
}

std::string_view kindName(Section kind) {
    const std::string_view keyword = keywordOf(kind);
    return keyword.substr(0, keyword.find("SPEC"));
}

std::string describeTarget(const Assignment& assignment) {
    if (assignment.timing == Timing::Always) return std::string(assignment.variable->text);
    return fmt::format("{}({})", assignment.timing == Timing::Init ? "init" : "next",
                       assignment.variable->text);
}

Expr conditionOf(const Assignment& assignment) {
    const Expr variable = assignment.variable;
    return isMember(assignment.timing == Timing::Next ? nextOf(variable) : variable, assignment.value);
}

Model mapExpressions(Model model, const std::function<Expr(Expr)>& change) {
    for (Assignment& assignment : model.assignments) {
        assignment.value = change(assignment.value);
        for (Override& branch : assignment.overrides) branch.guard = change(branch.guard);
    }
    for (Constraint& constraint : model.constraints) {
        constraint.condition = change(constraint.condition);
        if (constraint.response) constraint.response = change(constraint.response);
    }
    std::erase_if(model.constraints, [](const Constraint& constraint) {
        return constraint.condition.is(constraint.response ? Op::False : Op::True);
    });
    for (Spec& spec : model.specs) {
        if (spec.formula) spec.formula = change(spec.formula);
    }
    return model;
}

}  // namespace fsmv
