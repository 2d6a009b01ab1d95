#include "elaborate/assignments.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "compose/instances/name_errors.h"
#include "elaborate/arrays.h"
#include "syntax/limits.h"

namespace fsmv {
namespace {

/// A search through the assignments that together decide one state.
class CycleSearch {
public:
    explicit CycleSearch(ExprMap<const Assignment*> deciding) : deciding_(std::move(deciding)) {}

    void visit(Expr variable) {
        const auto found = deciding_.find(variable);
        if (found == deciding_.end() || finished_[1].contains(variable)) return;
        const Assignment* assignment = found->second;
        if (!open_.insert(variable).second) {
            std::vector<std::string> cycle;
            std::transform(std::ranges::find(path_, assignment), path_.end(), std::back_inserter(cycle),
                           [](const Assignment* step) { return describeTarget(*step); });
            throw circularDefinition(assignment->where, cycle);
        }
        path_.push_back(assignment);
        follow(assignment->value, assignment->timing != Timing::Next);
        path_.pop_back();
        finished_[1].insert(variable);
    }

private:
    void follow(Expr expr, bool inDecidedState) {
        if (!expr.has(inDecidedState ? ReadsState | ReadsFeature : ReadsNext)) return;
        if (expr.is(Op::Variable)) return visit(expr);
        ExprSet& finished = finished_.at(inDecidedState ? 1 : 0);
        if (finished.contains(expr)) return;
        if (++depth_ > limits::expressionDepth) {
            throw InputError(
                path_.back()->where,
                fmt::format("assignments depend on each other more deeply than the limit of {} operators",
                            limits::expressionDepth));
        }
        for (const Expr operand : expr) follow(operand, inDecidedState || expr.is(Op::Next));
        --depth_;
        finished.insert(expr);
    }

    ExprMap<const Assignment*> deciding_;
    std::array<ExprSet, 2> finished_;
    ExprSet open_;
    std::vector<const Assignment*> path_;
    unsigned depth_ = 0;
};

}  // namespace

void AssignmentTable::add(const Assignment& assignment, std::size_t process) {
    const Expr target = assignment.variable;
    requireSameShape(target, assignment.value, assignment.where);
    if (target.is(Op::Array)) {
        for (std::size_t i = 0; i < target.size(); ++i) {
            add({assignment.timing, target[i], assignment.value[i], assignment.where}, process);
        }
        return;
    }
    check(assignment, process);
    if (!entries_.contains(target)) assigned_.push_back(target);
    entries_[target].push_back({assignment, process});
}

void AssignmentTable::check(const Assignment& assignment, std::size_t process) const {
    const Expr target = assignment.variable;
    const Location where = assignment.where;
    if (target.is(Op::Case) && target.mark() == ElementChoice) {
        throw InputError(where, "an index on the left of an assignment must be constant");
    }
    if (!target.is(Op::Variable)) {
        throw InputError(where, "only a variable can be assigned",
                         target.is(Op::Define) ? fmt::format("`{}` is a definition", target->text) : "");
    }
    const Role role = resolver_.variable(target).role;
    if (role == Role::Input)
        throw InputError(where, fmt::format("the input variable `{}` cannot be assigned", target->text));
    if (role != Role::State && assignment.timing != Timing::Init) {
        throw InputError(where,
                         fmt::format("`{0}` is frozen, so only `init({0})` can be assigned", target->text));
    }
    if (!assignable(target->type, assignment.value->type)) {
        throw InputError(where,
                         fmt::format("`{}` is {} and cannot be given {}", target->text,
                                     describe(target->type), describe(assignment.value->type)),
                         target->type.kind == Kind::Boolean ? booleanHint(assignment.value) : "");
    }
    const auto known = entries_.find(target);
    if (known == entries_.end()) return;
    for (const auto& [other, otherProcess] : known->second) {
        const bool sameTiming =
            other.timing == assignment.timing && (other.timing != Timing::Next || process == otherProcess);
        if (sameTiming || other.timing == Timing::Always || assignment.timing == Timing::Always) {
            const auto [first, second] = std::minmax(
                other, assignment, [](const auto& a, const auto& b) { return a.where < b.where; });
            throw InputError(
                second.where, fmt::format("`{}` is assigned twice", target->text),
                fmt::format("`{}` is also assigned at {}{}", describeTarget(first), describe(first.where),
                            sameTiming ? ""
                                       : fmt::format("; `{0} := ...` sets it in every state, so is "
                                                     "`next({0})` or `init({0})` meant, or `{0}` for both?",
                                                     target->text)));
        }
    }
}

void AssignmentTable::refuseCycles(Timing timing, std::size_t process) const {
    ExprMap<const Assignment*> deciding;
    for (const auto& [variable, entries] : entries_) {
        for (const Entry& entry : entries) {
            const Timing own = entry.assignment.timing;
            if (own == Timing::Always ||
                (own == timing && (own == Timing::Init || entry.process == process))) {
                deciding.emplace(variable, &entry.assignment);
            }
        }
    }
    CycleSearch search(std::move(deciding));
    for (const Expr variable : assigned_) search.visit(variable);
}

std::vector<Assignment> AssignmentTable::finish() const {
    refuseCycles(Timing::Init, 0);
    const bool hasProcesses = resolver_.scheduler().has_value();
    std::set<std::size_t> readingNext;
    std::vector<Assignment> merged;
    for (const Expr variable : assigned_) {
        Exprs branches;
        Location where = Location::Nowhere;
        for (const auto& [assignment, process] : entries_.at(variable)) {
            if (assignment.value.has(ReadsNext)) readingNext.insert(process);
            if (!hasProcesses || assignment.timing != Timing::Next) {
                merged.push_back(assignment);
                continue;
            }
            branches.insert(branches.end(), {resolver_.isRunning(process), assignment.value});
            where = assignment.where;
        }
        if (branches.empty()) continue;
        branches.insert(branches.end(), {truth(true), variable});
        const Expr value = typed(Op::Case, branches, where);
        merged.push_back({Timing::Next, variable, value, where, value.has(ReadsNext)});
    }
    for (const std::size_t process : readingNext) refuseCycles(Timing::Next, process);
    return merged;
}

}  // namespace fsmv
