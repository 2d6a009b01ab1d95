#include "variants/feature_models/clauses.h"

#include <algorithm>

namespace fsmv {
namespace {

/// A formula or its negation, with no `!` on top.
struct Signed {
    Expr formula;
    bool isPositive = true;

    Signed(Expr given, bool positive) : formula(given), isPositive(positive) {
        for (; formula.is(Op::Not); formula = formula[0]) isPositive = !isPositive;
    }

    [[nodiscard]] bool isLiteral() const { return formula.is(Op::Name); }
    [[nodiscard]] bool isDisjunction() const {
        return isPositive ? isAnyOf(formula->op, Op::Or, Op::Implies, Op::False)
                          : isAnyOf(formula->op, Op::And, Op::True);
    }
    [[nodiscard]] bool isConjunction() const { return Signed(formula, !isPositive).isDisjunction(); }

    /// Of a disjunction or a conjunction.
    [[nodiscard]] std::vector<Signed> operands() const {
        std::vector<Signed> all;
        for (const Expr operand : formula)
            all.emplace_back(operand, isPositive != (formula.is(Op::Implies) && all.empty()));
        return all;
    }

    /// Of the two that an equivalence or an exclusive or is the conjunction of.
    [[nodiscard]] std::vector<Signed> half(bool first) const {
        const bool isEquivalence = isPositive != formula.is(Op::Xor);
        return {{formula[0], first}, {formula[1], first != isEquivalence}};
    }
};

class ClauseWriter {
public:
    ClauseWriter(FeatureClauses& clauses, const std::vector<Rule>& rules) : clauses_(clauses) {
        ExprSet seen;
        ExprSet read;
        for (const Rule& rule : rules) {
            visitOnce(rule.condition, seen, [&](Expr formula) {
                for (const Expr operand : formula) {
                    if (operand.size() > 1 && !read.insert(operand).second) shared_.insert(operand);
                }
            });
        }
    }

    void require(const Signed& rule) {
        throwIfCancelled();
        if (shared_.contains(rule.formula)) {
            add({literalFor(rule)});
        } else if (rule.isConjunction()) {
            for (const Signed& operand : rule.operands()) require(operand);
        } else if (rule.isLiteral() || rule.isDisjunction()) {
            requireOneOf({rule});
        } else {
            for (const bool first : {false, true}) requireOneOf(rule.half(first));
        }
    }

private:
    /// A single conjunction of literals, as in `A => B & C`, is multiplied out.
    void requireOneOf(std::vector<Signed> open) {
        Clause clause;
        std::optional<Signed> conjunction;
        while (!open.empty()) {
            const Signed option = open.back();
            open.pop_back();
            if (shared_.contains(option.formula)) {
                clause.push_back(literalFor(option));
            } else if (option.isDisjunction()) {
                std::ranges::copy(option.operands(), std::back_inserter(open));
            } else if (!conjunction && option.isConjunction() &&
                       std::ranges::all_of(option.operands(), &Signed::isLiteral)) {
                conjunction = option;
            } else {
                clause.push_back(literalFor(option));
            }
        }
        if (!conjunction) return add(std::move(clause));
        clause.emplace_back();
        for (const Signed& operand : conjunction->operands()) {
            clause.back() = literalFor(operand);
            add(clause);
        }
    }

    int literalFor(const Signed& part) {
        const int literal = part.isLiteral()
                                ? variableAt(part.formula.featureIndex())
                                : memoised(defined_, part.formula, [&] { return define(part.formula); });
        return part.isPositive ? literal : -literal;
    }

    /// A full Tseitin definition: the new variable follows from the others, so it changes no count.
    int define(Expr formula) {
        const Signed asDisjunction(formula, !Signed(formula, /*positive=*/true).isConjunction());
        Clause operands;
        for (const Signed& operand : asDisjunction.operands()) operands.push_back(literalFor(operand));
        const int variable = ++clauses_.cnf.variables;
        const bool readsHelper = std::ranges::any_of(operands, [this](int literal) {
            return clauses_.uses[variableOf(literal)] == VariableUse::Helper;
        });
        // That a pair is not both true says little, and would make many cases where a counter has few.
        const VariableUse use =
            formula.is(Op::And) && formula.size() == 2 ? VariableUse::Implied : VariableUse::Counted;
        clauses_.uses.push_back(readsHelper ? VariableUse::Helper : use);
        if (!asDisjunction.isDisjunction()) {
            for (const int a : {1, -1}) {
                for (const int b : {1, -1}) add({a * operands[0], b * operands[1], a * b * variable});
            }
            return formula.is(Op::Xor) ? -variable : variable;
        }
        for (const int operand : operands) add({-operand, variable});
        operands.push_back(-variable);
        add(std::move(operands));
        return asDisjunction.isPositive ? variable : -variable;
    }

    void add(Clause clause) { clauses_.cnf.clauses.push_back(std::move(clause)); }

    FeatureClauses& clauses_;
    /// These keep a variable of their own, and so a counter keeps its structure.
    ExprSet shared_;
    ExprMap<int> defined_;
};

}  // namespace

FeatureClauses clausesOf(const std::vector<Rule>& rules, const std::vector<VariableUse>& uses) {
    const int positions = static_cast<int>(uses.size());
    FeatureClauses clauses{{positions}, std::vector<VariableUse>(uses.size() + 1), positions};
    std::ranges::copy(uses, clauses.uses.begin() + 1);
    ClauseWriter writer(clauses, rules);
    for (const Rule& rule : rules) writer.require({rule.condition, /*positive=*/true});
    return clauses;
}

}  // namespace fsmv
