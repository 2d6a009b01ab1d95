#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "syntax/cases.h"

namespace fsmv {
namespace {

Expr withoutName(Expr term) {
    while (term.is(Op::Define)) term = term[0];
    return term;
}

Exprs disjuncts(Expr condition) {
    Exprs found;
    ExprSet seen;
    for (Exprs open{condition}; !open.empty();) {
        const Expr part = withoutName(open.back());
        open.pop_back();
        if (!seen.insert(part).second) continue;
        if (part.is(Op::Or) && part.has(ReadsNext)) {
            open.insert(open.end(), part->operands.rbegin(), part->operands.rend());
        } else {
            found.push_back(part);
        }
    }
    return found;
}

struct Equation {
    Expr variable;
    Expr value;
};

/// The condition as `next(variable) = value`, with no `next` in the value.
std::optional<Equation> asEquation(Expr condition) {
    const auto nextVariable = [](Expr term) {
        term = withoutName(term);
        return term.is(Op::Next) && withoutName(term[0]).is(Op::Variable) ? withoutName(term[0]) : Expr{};
    };
    if (const Expr variable = nextVariable(condition)) return Equation{variable, truth(true)};
    if (const Expr variable = condition.is(Op::Not) ? nextVariable(condition[0]) : Expr{})
        return Equation{variable, truth(false)};
    if (!isAnyOf(condition->op, Op::Equal, Op::Iff, Op::Xnor)) return std::nullopt;
    for (const auto& [left, right] :
         {std::pair(condition[0], condition[1]), std::pair(condition[1], condition[0])}) {
        const Expr variable = nextVariable(left);
        if (variable && !right.has(ReadsNext) && variable->type.kind == right->type.kind)
            return Equation{variable, right};
    }
    return std::nullopt;
}

class Converter {
public:
    explicit Converter(Model model) : model_(std::move(model)) {
        for (const Variable& variable : model_.variables) {
            if (variable.role == Role::State) unassigned_.emplace(variable.ref, variable);
        }
    }

    Model run() {
        for (Assignment& assignment : std::exchange(model_.assignments, {})) add(std::move(assignment));
        for (const Constraint& constraint : std::exchange(model_.constraints, {})) {
            if (constraint.section != Section::Trans) {
                model_.constraints.push_back(constraint);
                continue;
            }
            for (const Expr part : conjuncts(constraint.condition)) addStep(disjuncts(part));
        }
        return std::move(model_);
    }

private:
    /// One of the ways to meet a TRANS.
    struct Alternative {
        Exprs guards{};
        ExprMap<Expr> values{};
        Exprs rest{};
    };

    void add(Assignment assignment) {
        if (assignment.timing == Timing::Always || assignment.asConstraint) {
            const Section section = assignment.timing == Timing::Always ? Section::Invar : Section::Trans;
            return model_.constraints.push_back({section, conditionOf(assignment)});
        }
        if (assignment.timing == Timing::Next) {
            ExprMap<Expr> memo;
            assignment.value = chosenFrom(assignment.value, memo);
            unassigned_.erase(assignment.variable);
        }
        model_.assignments.push_back(std::move(assignment));
    }

    Expr newInput(Type type, const Exprs& values = {}) {
        // No name of the user's starts with a blank.
        const std::string name = fmt::format(" choice {}", model_.variables.size());
        model_.variables.push_back(values.empty()
                                       ? makeVariable(name, Role::Input, type)
                                       : makeEnumeration(name, Role::Input, values, Location::Nowhere));
        return model_.variables.back().ref;
    }

    /// A step reads only one branch of a value, so its branches may share their choices.
    Expr chosenFrom(Expr set, ExprMap<Expr>& memo) {
        if (!set->type.isSet) return set;
        return memoised(memo, set, [&] {
            if (set.is(Op::Define)) return chosenFrom(set[0], memo);
            if (set.is(Op::Range)) return newInput({Kind::Integer, false, 0, set->type.low, set->type.high});
            std::vector<CaseBranch> branches = set.is(Op::Case) ? branchesOf(set) : std::vector<CaseBranch>();
            for (std::size_t i = 0; !set.is(Op::Case) && i < set.size(); ++i)
                branches.push_back({i + 1 < set.size() ? newInput(booleanType) : truth(true), set[i]});
            for (CaseBranch& branch : branches) branch.value = chosenFrom(branch.value, memo);
            return simplified(Op::Case, operandsOf(branches));
        });
    }

    /// An equation may read next values that others have settled.
    Alternative alternativeFor(Expr condition, Exprs& assigned) {
        Alternative alternative{.rest = {condition}};
        for (ExprMap<Expr> settled;;) {
            const std::size_t settledBefore = settled.size();
            Substitution withValues(settled);
            for (const Expr part : conjuncts(withValues(allOf(std::exchange(alternative.rest, {}))))) {
                const std::optional<Equation> equation = asEquation(part);
                const bool assigns = equation && unassigned_.contains(equation->variable) &&
                                     alternative.values.emplace(equation->variable, equation->value).second;
                if (!assigns) {
                    (part.has(ReadsNext) ? alternative.rest : alternative.guards).push_back(part);
                    continue;
                }
                if (std::ranges::count(assigned, equation->variable) == 0)
                    assigned.push_back(equation->variable);
                alternative.guards.push_back(isInType(equation->value, unassigned_.at(equation->variable)));
                // In another type, the value could change what an operator means.
                if (equation->value->type == equation->variable->type)
                    settled.emplace(nextOf(equation->variable), equation->value);
            }
            if (settled.size() == settledBefore || alternative.rest.empty()) return alternative;
        }
    }

    static Expr isInType(Expr value, const Variable& variable) {
        const Type type = variable.ref->type;
        if (value == variable.ref || type.isWord() || type.kind == Kind::Boolean) return truth(true);
        return isMember(value, variable.values.empty()
                                   ? typed(Op::Range, {integer(type.low), integer(type.high)})
                                   : typed(Op::Set, variable.values));
    }

    // An input for each alternative says whether to take it, and the first that is enabled is taken.
    void addStep(const Exprs& conditions) {
        Exprs assigned;
        std::vector<Alternative> alternatives;
        for (const Expr condition : conditions) alternatives.push_back(alternativeFor(condition, assigned));
        if (assigned.empty()) return model_.constraints.push_back({Section::Trans, anyOf(conditions)});
        Exprs taken;
        Exprs met;
        Expr earlier = truth(false);
        for (const Alternative& alternative : alternatives) {
            const Expr chosen = &alternative == &alternatives.back() ? truth(true) : newInput(booleanType);
            const Expr enabled = allOf({chosen, allOf(alternative.guards)});
            taken.push_back(allOf({negation(earlier), enabled}));
            met.push_back(allOf({taken.back(), allOf(alternative.rest)}));
            earlier = typed(Op::Or, {earlier, enabled});
        }
        if (const Expr condition = anyOf(met); !condition.is(Op::True))
            model_.constraints.push_back({Section::Trans, condition});
        for (const Expr variable : assigned) {
            model_.assignments.push_back(
                {Timing::Next, variable, valueOf(unassigned_.at(variable), alternatives, taken)});
            unassigned_.erase(variable);
        }
    }

    /// The value that most alternatives give is the default.
    Expr valueOf(const Variable& variable, const std::vector<Alternative>& alternatives, const Exprs& taken) {
        Expr anyValue;
        Exprs values;
        ExprMap<Exprs> conditions;
        for (std::size_t i = 0; i < alternatives.size(); ++i) {
            const auto given = alternatives[i].values.find(variable.ref);
            const bool isFree = given == alternatives[i].values.end();
            if (isFree && !anyValue) anyValue = newInput(variable.ref->type, variable.values);
            const Expr value = isFree ? anyValue : given->second;
            if (!conditions.contains(value)) values.push_back(value);
            conditions[value].push_back(taken[i]);
        }
        std::ranges::stable_sort(values, {}, [&](Expr value) { return conditions.at(value).size(); });
        std::vector<CaseBranch> branches;
        for (const Expr value : values) branches.push_back({anyOf(conditions.at(value)), value});
        branches.back().guard = truth(true);
        return simplified(Op::Case, operandsOf(branches));
    }

    Model model_;
    ExprMap<Variable> unassigned_;
};

}  // namespace

Model withFunctionalSteps(Model model) {
    return Converter(std::move(model)).run();
}

}  // namespace fsmv
