#include "model/model.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory_resource>

#include "model/terms/build.h"

namespace fsmv {
namespace {

/// As `visitOnce`. Most passes walk a whole model, and an arena spares them most of the cost of that.
class Walk {
public:
    explicit Walk(const std::function<void(Expr)>& visit) : visit_(visit) {}

    void from(Expr expr) {
        if (!expr || !seen_.insert(expr).second) return;
        for (const Expr operand : expr) from(operand);
        visit_(expr);
    }

private:
    const std::function<void(Expr)>& visit_;
    std::pmr::monotonic_buffer_resource arena_;
    std::pmr::unordered_set<Expr> seen_{&arena_};
};

}  // namespace

bool selectsVariants(const Constraint& constraint) {
    return constraint.section == Section::Invar && !constraint.condition.has(ReadsState);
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
    Walk walk(visit);
    for (const Assignment& assignment : assignments) {
        walk.from(assignment.variable);
        walk.from(assignment.value);
    }
    for (const Constraint& constraint : constraints) {
        walk.from(constraint.condition);
        walk.from(constraint.response);
    }
    for (const Spec& spec : specs) walk.from(spec.formula);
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
