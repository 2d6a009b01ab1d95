#include "model/passes/wide_data.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "syntax/cases.h"
#include "tuning.h"

namespace fsmv {
namespace {

int bitsIn(Type type) {
    return type.isWord() ? type.width
                         : static_cast<int>(std::bit_width(
                               static_cast<std::uint64_t>(std::int64_t{type.high} - type.low)));
}

/// The terms that take each value for exactly one value of an input, whatever else they read.
class Bijections {
public:
    explicit Bijections(Expr input) : reading_{input}, bijective_{{input, Expr{}}} {}

    /// Operands come first.
    void visit(Expr node) {
        if (std::ranges::none_of(node, [this](Expr operand) { return reads(operand); })) return;
        reading_.insert(node);
        if (node.has(ReadsNext) || !isBijective(node)) {
            for (const Expr operand : node) noteRead(operand);
            return;
        }
        Expr gateway;
        for (const Expr operand : node) gateway = commonGateway(gateway, operand);
        bijective_.emplace(node, gateway);
    }

    /// For a term that something other than a bijection reads.
    void noteRead(Expr term) { gateway_ = commonGateway(gateway_, term); }
    /// The largest through which all reads of the input go; null if nothing reads it.
    [[nodiscard]] Expr gateway() const { return gateway_; }
    [[nodiscard]] bool reads(Expr term) const { return reading_.contains(term); }

private:
    /// The largest bijection through which both read the input. `a` may be null, and `b` any term.
    [[nodiscard]] Expr commonGateway(Expr a, Expr b) const {
        if (!bijective_.contains(b)) return a;
        while (a && a != b) {
            Expr& larger = a->depth > b->depth ? a : b;
            larger = bijective_.at(larger);
        }
        return b;
    }

    [[nodiscard]] bool isBijective(Expr node) const {
        if (node.is(Op::Case)) {
            return std::ranges::all_of(branchesOf(node), [this](const CaseBranch& branch) {
                return !reads(branch.guard) && bijective_.contains(branch.value);
            });
        }
        if (!isAnyOf(node->op, Op::Define, Op::Not, Op::Negate, Op::Xor, Op::Xnor, Op::Add, Op::Subtract))
            return false;
        return std::ranges::count_if(node, [this](Expr operand) { return reads(operand); }) == 1 &&
               std::ranges::any_of(node, [this](Expr operand) { return bijective_.contains(operand); });
    }

    ExprSet reading_;
    /// For each, the largest smaller one through which it reads the input.
    ExprMap<Expr> bijective_;
    Expr gateway_;
};

/// The value of `freed.input` for which its term is `wanted`.
Expr solved(const FreedInput& freed, Expr wanted, Substitution& evaluate) {
    Bijections bijections(freed.input);
    ExprSet seen;
    visitOnce(freed.term, seen, [&](Expr node) { bijections.visit(node); });
    for (Expr term = freed.term; term != freed.input;) {
        if (term.is(Op::Case)) {
            const std::vector<CaseBranch> branches = branchesOf(term);
            term = std::find_if(branches.begin(), branches.end() - 1, [&](const CaseBranch& branch) {
                       return evaluate(branch.guard).is(Op::True);
                   })->value;
            continue;
        }
        const bool isLeft = bijections.reads(term[0]);
        if (term.size() == 2) {
            const Expr other = evaluate(term[isLeft ? 1 : 0]);
            if (term.is(Op::Subtract)) {
                wanted =
                    isLeft ? simplified(Op::Add, {wanted, other}) : simplified(Op::Subtract, {other, wanted});
            } else {
                wanted = simplified(term.is(Op::Add) ? Op::Subtract : term->op, {wanted, other});
            }
        } else if (!term.is(Op::Define)) {
            wanted = simplified(term->op, {wanted});
        }
        term = term[isLeft ? 0 : 1];
    }
    return wanted;
}

}  // namespace

bool hasWideData(const Model& model) {
    int wordBits = 0;
    bool multiplies = false;
    model.visitNodes([&](Expr node) {
        if (node.is(Op::Variable) && node->type.isWord()) wordBits += node->type.width;
        const auto isWide = [](Expr factor) {
            return !factor.isConstant() && bitsIn(factor->type) >= tuning::sat::narrowestWideFactor;
        };
        multiplies = multiplies ||
                     ((node.is(Op::Multiply) || isDivision(node->op)) && std::ranges::all_of(node, isWide));
    });
    return multiplies || wordBits >= tuning::sat::fewestWideBits;
}

Model withInputsFreed(Model model, std::vector<FreedInput>& freed) {
    for (const Variable& variable : std::vector(model.variables)) {
        if (variable.role != Role::Input || !variable.ref->type.isWord()) continue;
        Bijections bijections(variable.ref);
        model.visitNodes([&](Expr node) { bijections.visit(node); });
        for (const Assignment& assignment : model.assignments) bijections.noteRead(assignment.value);
        const Expr term = bijections.gateway();
        if (!term || term == variable.ref) continue;
        freed.push_back({variable.ref, term});
        Substitution replace(ExprMap<Expr>{{term, variable.ref}});
        model = mapExpressions(std::move(model), std::ref(replace));
    }
    return model;
}

void restoreInputs(const std::vector<FreedInput>& freed, ExprMap<Expr>& values) {
    for (auto last = freed.rbegin(); last != freed.rend(); ++last) {
        Substitution evaluate(values);
        values.at(last->input) = solved(*last, values.at(last->input), evaluate);
    }
}

Model withDataGuardsFreed(Model model) {
    ExprMap<Expr> memo;
    const std::function<Expr(Expr)> freed = [&](Expr term) -> Expr {
        if (term.is(Op::Next)) return term;
        return memoised(memo, term, [&] {
            const bool isDataGuard = isComparison(term->op) && term[0]->type.isWord() &&
                                     term[0]->type.width >= tuning::sat::narrowestWideFactor;
            if (!isDataGuard) return mapOperands(term, freed);
            const std::string name = fmt::format(" guard {}", model.variables.size());
            return model.variables.emplace_back(makeVariable(name, Role::Input, booleanType)).ref;
        });
    };
    for (Assignment& assignment : model.assignments) {
        if (assignment.timing == Timing::Next) assignment.value = freed(assignment.value);
    }
    for (Constraint& constraint : model.constraints) {
        if (constraint.section == Section::Trans) constraint.condition = freed(constraint.condition);
    }
    return model;
}

}  // namespace fsmv
