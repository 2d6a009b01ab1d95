#include "engine/bdd/tasks/faults.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/bdd/encoding/encoder.h"
#include "engine/bdd/encoding/states.h"
#include "model/passes/suspects.h"
#include "model/terms/build.h"
#include "model/terms/constants.h"
#include "syntax/cases.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

std::string describeFailure(Expr culprit) {
    if (isDivision(culprit->op)) return "division by zero";
    if (!culprit.is(Op::Case)) return fmt::format("this shift is not by 0 to {} places", culprit->type.width);
    return culprit.mark() == ElementChoice ? "this index is outside the array's range"
                                           : "this case is not exhaustive: no condition is true";
}

class FaultFinder {
public:
    FaultFinder(const Job& job, const Layout& layout)
        : model_(job.model),
          layout_(layout),
          encoder_(layout),
          refused_(encoder_.condition(job.selected)),
          selected_(refused_) {
        for (const Variable& variable : model_.variables) declarations_.emplace(variable.ref, &variable);
    }

    /// Returns the states that can exist, as far as the next suspect is concerned.
    Bdd assume(Expr assumed) {
        refused_ = selected_ & encoder_.condition(assumed);
        return encoder_.condition(assumed);
    }

    Bdd strayingStates(const Assignment& assignment, Expr required) {
        if (required.is(Op::True)) return Bdd::constant(false);
        const Bdd straying = encoder_.condition(conditionOf(assignment)) - encoder_.condition(required);
        Bdd possible = withinDomains(straying);
        if (isFalse(possible & refused_)) return possible;
        const Valuation state = pick(possible & refused_, Valuation(layout_.size()));
        const Expr value = encoder_.valueIn(state, assignment.variable, assignment.timing == Timing::Next);
        throw InputError(assignment.where,
                         fmt::format("`{}` would get the value {}, which no EXTEND of this variant gives it",
                                     describeTarget(assignment), toString(value)),
                         example(straying, state));
    }

    Bdd failingStates(Expr expr) {
        Bdd failing = withinDomains(failure(expr, false));
        if (isFalse(failing & refused_)) return failing;
        const Valuation state = pick(failing & refused_, Valuation(layout_.size()));
        const Expr culprit = blame(expr, false, state);
        throw InputError(culprit->where, describeFailure(culprit), example(failure(expr, false), state));
    }

    Bdd escapingStates(const Assignment& assignment) {
        const Variable& variable = *declarations_.at(assignment.variable);
        if (staysWithin(assignment.value, variable, declarations_)) return Bdd::constant(false);
        const Type type = variable.ref->type;
        allowed_ = variable.values.empty() ? typed(Op::Range, {integer(type.low), integer(type.high)})
                                           : typed(Op::Set, variable.values);
        escapes_.clear();
        const Bdd escaping = escape(assignment.value, variable);
        Bdd possible = withinDomains(escaping);
        if (isFalse(possible & refused_)) return possible;
        const Valuation state = pick(possible & refused_, Valuation(layout_.size()));
        Expr culprit = assignment.value;
        Location where = assignment.where;
        while (isChoice(culprit)) culprit = escapingPart(culprit, variable, state);
        if (culprit.size() > 0) where = culprit->where;
        throw InputError(where == Location::Nowhere ? assignment.where : where,
                         fmt::format("`{}` would get the value {}, which is outside its type {}",
                                     describeTarget(assignment), abbreviated(evaluated(culprit, state)),
                                     abbreviated(allowed_)),
                         example(escaping, state));
    }

private:
    static bool isChoice(Expr value) {
        return value.is(Op::Case) || value.is(Op::Set) || value.is(Op::Union) || value.is(Op::Define);
    }

    Bdd withinDomains(const Bdd& states) {
        if (isFalse(states)) return states;
        Bdd within = states;
        for (const Variable& variable : model_.variables)
            within &= encoder_.domain(variable.ref) & encoder_.domain(variable.ref, true);
        return within;
    }

    Bdd failure(Expr expr, bool later) {
        if (!expr.has(MayFail)) return Bdd::constant(false);
        return memoised(failures_.at(later ? 1 : 0), expr, [&] {
            if (expr.is(Op::Case)) return caseFailure(expr, later);
            Bdd failing = ownFailure(expr, later);
            for (const Expr operand : expr) failing |= failure(operand, later || expr.is(Op::Next));
            const bool canBeDecided = expr.is(Op::And) || expr.is(Op::Or) || expr.is(Op::Implies);
            // One operand that decides the result masks a failure of the others, on either side.
            for (std::size_t i = 0;
                 canBeDecided && !expr->type.isWord() && i < expr.size() && !isFalse(failing); ++i) {
                const Bdd value = encoder_.condition(expr[i], later);
                const bool decidesIfTrue = expr.is(Op::Or) || (expr.is(Op::Implies) && i == 1);
                failing -= (decidesIfTrue ? value : !value) - failure(expr[i], later);
            }
            return failing;
        });
    }

    Bdd caseFailure(Expr expr, bool later) {
        Bdd rest = Bdd::constant(true);
        for (const auto& [guard, value] : branchesFromLast(expr)) {
            const Bdd branch = failure(value, later);
            if (branch != rest) rest = ifThenElse(encoder_.condition(guard, later), branch, rest);
            rest |= failure(guard, later);
        }
        return rest;
    }

    Bdd ownFailure(Expr expr, bool later) {
        if (!isPartial(expr->op)) return Bdd::constant(false);
        const Expr right = expr[1];
        const Expr zero = numberOfType(0, right->type);
        if (isDivision(expr->op)) return encoder_.condition(typed(Op::Equal, {right, zero}), later);
        return !encoder_.condition(shiftIsInRange(expr), later);
    }

    Expr blame(Expr expr, bool later, const Valuation& state) {
        later = later || expr.is(Op::Next);
        for (const Expr operand : operandsRead(expr, later, state)) {
            if (holdsIn(failure(operand, later), state)) return blame(operand, later, state);
        }
        return expr;
    }

    /// All operands, but of a case only the values whose guards are true.
    Exprs operandsRead(Expr expr, bool later, const Valuation& state) {
        if (!expr.is(Op::Case)) return {expr.begin(), expr.end()};
        Exprs operands;
        for (const auto& [guard, value] : branchesOf(expr)) {
            operands.push_back(guard);
            if (holdsIn(encoder_.condition(guard, later), state)) operands.push_back(value);
        }
        return operands;
    }

    Bdd escape(Expr value, const Variable& variable) {
        return memoised(escapes_, value, [&] {
            if (!isChoice(value) && staysWithin(value, variable, declarations_)) return Bdd::constant(false);
            if (value.is(Op::Range)) return Bdd::constant(rangeEscapes(value, variable));
            if (!isChoice(value)) return !encoder_.condition(typed(Op::In, {value, allowed_}));
            Bdd rest = Bdd::constant(false);
            if (!value.is(Op::Case)) {
                for (const Expr option : value) rest |= escape(option, variable);
                return rest;
            }
            for (const CaseBranch& branch : branchesFromLast(value)) {
                const Bdd part = escape(branch.value, variable);
                if (part != rest) rest = ifThenElse(encoder_.condition(branch.guard), part, rest);
            }
            return rest;
        });
    }

    static bool rangeEscapes(Expr range, const Variable& variable) {
        const auto isInside = [range](Expr v) {
            return v.is(Op::Integer) && v.number() >= range[0].number() && v.number() <= range[1].number();
        };
        return std::ranges::count_if(variable.values, isInside) <= range[1].number() - range[0].number();
    }

    Expr escapingPart(Expr choice, const Variable& variable, const Valuation& state) {
        if (choice.is(Op::Case)) {
            for (const auto& [guard, value] : branchesOf(choice)) {
                if (holdsIn(encoder_.condition(guard), state)) return value;
            }
        } else {
            for (const Expr option : choice) {
                if (holdsIn(escape(option, variable), state)) return option;
            }
        }
        return choice->operands.back();
    }

    Expr evaluated(Expr value, const Valuation& state) {
        std::array<ExprMap<Expr>, 2> values;
        for (const Variable& variable : model_.variables) {
            values[0].emplace(variable.ref, encoder_.valueIn(state, variable.ref));
            values[1].emplace(variable.ref, encoder_.valueIn(state, variable.ref, true));
        }
        Substitution now(values[0]);
        Substitution next(values[1]);
        now.useForNext(next);
        return now(value);
    }

    /// The values in `state` that bring `fault` about.
    std::string example(Bdd fault, const Valuation& state) {
        std::vector<bool> matters(layout_.size());
        for (; !isTrue(fault); fault = fault.child(state[fault.topVariable()]))
            matters[fault.topVariable()] = true;
        std::vector<std::string> values;
        for (const Variable& variable : model_.variables) {
            for (const bool later : {false, true}) {
                const auto isShown = [&](int bit) {
                    return later ? variable.role == Role::State && matters[bit + 1] : matters[bit];
                };
                if (std::ranges::none_of(layout_.field(variable.ref).bits, isShown)) continue;
                values.push_back(fmt::format(fmt::runtime(later ? "next({}) = {}" : "{} = {}"),
                                             variable.name(),
                                             toString(encoder_.valueIn(state, variable.ref, later))));
            }
        }
        if (values.empty()) return "this happens in every state";
        return fmt::format("this happens when {}; like NuSMV, we count states that cannot be reached",
                           fmt::join(values, ", "));
    }

    const Model& model_;
    const Layout& layout_;
    Encoder encoder_;
    /// The states in which a fault of the current suspect is an error.
    Bdd refused_;
    Bdd selected_;
    ExprMap<const Variable*> declarations_;
    std::array<ExprMap<Bdd>, 2> failures_;
    ExprMap<Bdd> escapes_;
    Expr allowed_;
};

}  // namespace

void findFaults(const Job& job, const Listener& listener) {
    const Layout layout(job.model);
    FaultFinder finder(job, layout);
    Findings findings;
    const auto examine = [&](const std::function<Bdd(const Circumstances&)>& faultsOf) {
        const Circumstances& circumstances = job.circumstances.at(findings.faulty.size());
        const Bdd existing = finder.assume(circumstances.assumed);
        const Bdd faults = faultsOf(circumstances);
        findings.faulty.push_back(layout.conditionOf(layout.variantsIn(faults, existing)));
        findings.faultyElsewhere.push_back(truth(!isFalse(faults - existing)));
    };
    for (const Assignment& assignment : job.model.assignments) {
        examine([&](const Circumstances& circumstances) {
            Bdd faults = finder.failingStates(assignment.value);
            faults |= finder.escapingStates(assignment);
            // NuSMV knows only the wide type, so this matters only in states that exist.
            return faults | (finder.strayingStates(assignment, circumstances.required) &
                             finder.assume(circumstances.assumed));
        });
    }
    for (const Constraint& constraint : job.model.constraints)
        examine([&](const Circumstances&) { return finder.failingStates(constraint.condition); });
    listener.onFindings(findings);
}

}  // namespace fsmv
