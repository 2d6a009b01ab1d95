// Failing cases, divisions by zero and values out of range, with any kind of bits.
#pragma once

#include <fmt/format.h>

#include <algorithm>

#include "model/terms/build.h"
#include "model/terms/constants.h"
#include "runtime/job.h"
#include "syntax/cases.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"

namespace fsmv {

inline std::string describeFailure(Expr culprit) {
    if (isDivision(culprit->op)) return "division by zero";
    if (!culprit.is(Op::Case)) return fmt::format("this shift is not by 0 to {} places", culprit->type.width);
    return culprit.mark() == ElementChoice ? "this index is outside the array's range"
                                           : "this case is not exhaustive: no condition is true";
}

/// `States` turns conditions into its `Bit`s, and finds a `State` among them. Each engine's faults.cpp has
/// one.
template <class States>
class FaultFinder {
public:
    FaultFinder(const Model& model, const ValidateTask& task, States& states)
        : task_(task),
          model_(model),
          states_(states),
          refused_(states_.condition(task.selected)),
          selected_(refused_) {
        for (const Variable& variable : model_.variables) declarations_.emplace(variable.ref, &variable);
    }

    FaultFindings findAll() {
        FaultFindings findings;
        const auto examine = [&](const std::function<Bit(const Circumstances&)>& faultsOf) {
            const Circumstances& circumstances = task_.circumstances.at(findings.faulty.size());
            const Bit existing = assume(circumstances.assumed);
            const Bit faults = faultsOf(circumstances);
            findings.faulty.push_back(states_.variantsIn(faults & existing));
            findings.faultyElsewhere.push_back(truth(states_.memberOf(faults - existing).has_value()));
        };
        for (const Assignment& assignment : model_.assignments) {
            examine([&](const Circumstances& circumstances) {
                Bit faults = failingStates(assignment.value);
                faults |= escapingStates(assignment);
                // NuSMV knows only the wide type, so this matters only in states that exist.
                return faults |
                       (strayingStates(assignment, circumstances.required) & assume(circumstances.assumed));
            });
        }
        for (const Constraint& constraint : model_.constraints)
            examine([&](const Circumstances&) { return failingStates(constraint.condition); });
        return findings;
    }

private:
    using Bit = typename States::Bit;
    using State = typename States::State;

    /// Returns the states that can exist, as far as the next suspect is concerned.
    Bit assume(Expr assumed) {
        refused_ = selected_ & states_.condition(assumed);
        return states_.condition(assumed);
    }

    Bit strayingStates(const Assignment& assignment, Expr required) {
        if (required.is(Op::True)) return Bit::constant(false);
        const Bit straying = states_.condition(conditionOf(assignment)) - states_.condition(required);
        Bit possible = withinDomains(straying);
        const std::optional<State> refused = states_.memberOf(possible & refused_);
        if (!refused) return possible;
        const State& state = *refused;
        const Expr value = states_.valueIn(state, assignment.variable, assignment.timing == Timing::Next);
        throw InputError(assignment.where,
                         fmt::format("`{}` would get the value {}, which no EXTEND of this variant gives it",
                                     describeTarget(assignment), toString(value)),
                         example(straying, state));
    }

    Bit failingStates(Expr expr) {
        Bit failing = withinDomains(failure(expr, /*later=*/false));
        const std::optional<State> refused = states_.memberOf(failing & refused_);
        if (!refused) return failing;
        const State& state = *refused;
        const Expr culprit = blame(expr, /*later=*/false, state);
        throw InputError(culprit->where, describeFailure(culprit),
                         example(failure(expr, /*later=*/false), state));
    }

    Bit escapingStates(const Assignment& assignment) {
        const Variable& variable = *declarations_.at(assignment.variable);
        if (staysWithin(assignment.value, variable, declarations_)) return Bit::constant(false);
        const Type type = variable.ref->type;
        allowed_ = variable.values.empty() ? typed(Op::Range, {integer(type.low), integer(type.high)})
                                           : typed(Op::Set, variable.values);
        escapes_.clear();
        const Bit escaping = escape(assignment.value, variable);
        Bit possible = withinDomains(escaping);
        const std::optional<State> refused = states_.memberOf(possible & refused_);
        if (!refused) return possible;
        const State& state = *refused;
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

    static bool isChoice(Expr value) {
        return value.is(Op::Case) || value.is(Op::Set) || value.is(Op::Union) || value.is(Op::Define);
    }

    Bit withinDomains(const Bit& states) {
        if (isFalse(states)) return states;
        Bit within = states;
        for (const Variable& variable : model_.variables)
            within &=
                states_.domain(variable.ref, /*later=*/false) & states_.domain(variable.ref, /*later=*/true);
        return within;
    }

    Bit failure(Expr expr, bool later) {
        if (!expr.has(MayFail)) return Bit::constant(false);
        return memoised(failures_.at(later ? 1 : 0), expr, [&] {
            if (expr.is(Op::Case)) return caseFailure(expr, later);
            Bit failing = ownFailure(expr, later);
            for (const Expr operand : expr) failing |= failure(operand, later || expr.is(Op::Next));
            const bool canBeDecided = expr.is(Op::And) || expr.is(Op::Or) || expr.is(Op::Implies);
            // One operand that decides the result masks a failure of the others, on either side.
            for (std::size_t i = 0;
                 canBeDecided && !expr->type.isWord() && i < expr.size() && !isFalse(failing); ++i) {
                const Bit value = states_.condition(expr[i], later);
                const bool decidesIfTrue = expr.is(Op::Or) || (expr.is(Op::Implies) && i == 1);
                failing -= (decidesIfTrue ? value : !value) - failure(expr[i], later);
            }
            return failing;
        });
    }

    Bit caseFailure(Expr expr, bool later) {
        Bit rest = Bit::constant(true);
        for (const auto& [guard, value] : branchesFromLast(expr)) {
            const Bit branch = failure(value, later);
            if (branch != rest) rest = ifThenElse(states_.condition(guard, later), branch, rest);
            rest |= failure(guard, later);
        }
        return rest;
    }

    Bit ownFailure(Expr expr, bool later) {
        if (!isPartial(expr->op)) return Bit::constant(false);
        const Expr right = expr[1];
        const Expr zero = numberOfType(0, right->type);
        if (isDivision(expr->op)) return states_.condition(typed(Op::Equal, {right, zero}), later);
        return !states_.condition(shiftIsInRange(expr), later);
    }

    Expr blame(Expr expr, bool later, const State& state) {
        later = later || expr.is(Op::Next);
        for (const Expr operand : operandsRead(expr, later, state)) {
            if (states_.holdsIn(failure(operand, later), state)) return blame(operand, later, state);
        }
        return expr;
    }

    /// All operands, but of a case only the values whose guards are true.
    Exprs operandsRead(Expr expr, bool later, const State& state) {
        if (!expr.is(Op::Case)) return {expr.begin(), expr.end()};
        Exprs operands;
        for (const auto& [guard, value] : branchesOf(expr)) {
            operands.push_back(guard);
            if (states_.holdsIn(states_.condition(guard, later), state)) operands.push_back(value);
        }
        return operands;
    }

    Bit escape(Expr value, const Variable& variable) {
        return memoised(escapes_, value, [&] {
            if (!isChoice(value) && staysWithin(value, variable, declarations_)) return Bit::constant(false);
            if (value.is(Op::Range)) return Bit::constant(rangeEscapes(value, variable));
            if (!isChoice(value)) return !states_.condition(typed(Op::In, {value, allowed_}));
            Bit rest = Bit::constant(false);
            if (!value.is(Op::Case)) {
                for (const Expr option : value) rest |= escape(option, variable);
                return rest;
            }
            for (const CaseBranch& branch : branchesFromLast(value)) {
                const Bit part = escape(branch.value, variable);
                if (part != rest) rest = ifThenElse(states_.condition(branch.guard), part, rest);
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

    Expr escapingPart(Expr choice, const Variable& variable, const State& state) {
        if (choice.is(Op::Case)) {
            for (const auto& [guard, value] : branchesOf(choice)) {
                if (states_.holdsIn(states_.condition(guard), state)) return value;
            }
        } else {
            for (const Expr option : choice) {
                if (states_.holdsIn(escape(option, variable), state)) return option;
            }
        }
        return choice->operands.back();
    }

    Expr evaluated(Expr value, const State& state) {
        std::array<ExprMap<Expr>, 2> values;
        for (const Variable& variable : model_.variables) {
            values[0].emplace(variable.ref, states_.valueIn(state, variable.ref, /*later=*/false));
            values[1].emplace(variable.ref, states_.valueIn(state, variable.ref, /*later=*/true));
        }
        Substitution now(values[0]);
        Substitution next(values[1]);
        now.useForNext(next);
        return now(value);
    }

    /// The values in `state` that bring `fault` about.
    std::string example(const Bit& fault, const State& state) {
        std::vector<std::string> values;
        for (const Variable& variable : model_.variables) {
            for (const bool later : {false, true}) {
                if ((later && variable.role != Role::State) ||
                    !states_.bearsOn(fault, state, variable, later))
                    continue;
                values.push_back(fmt::format(fmt::runtime(later ? "next({}) = {}" : "{} = {}"),
                                             variable.name(),
                                             toString(states_.valueIn(state, variable.ref, later))));
            }
        }
        if (values.empty()) return "this happens in every state";
        return fmt::format("this happens when {}; like NuSMV, we count states that cannot be reached",
                           fmt::join(values, ", "));
    }

    const ValidateTask& task_;
    const Model& model_;
    States& states_;
    /// The states in which a fault of the current suspect is an error.
    Bit refused_;
    Bit selected_;
    ExprMap<const Variable*> declarations_;
    std::array<ExprMap<Bit>, 2> failures_;
    ExprMap<Bit> escapes_;
    Expr allowed_;
};

}  // namespace fsmv
