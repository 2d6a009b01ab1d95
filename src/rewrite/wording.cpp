#include "rewrite/wording.h"

#include <algorithm>
#include <map>

#include "syntax/expr_printer.h"
#include "syntax/folding.h"
#include "syntax/new_names.h"

namespace fsmv {
namespace {

bool isName(Expr term) {
    return term.size() == 0 || term.is(Op::Define);
}

/// The values and sets that a set is made of.
Exprs membersOf(Expr set) {
    if (!isAnyOf(set->op, Op::Set, Op::Union)) return {set};
    Exprs members;
    for (const Expr part : set) std::ranges::move(membersOf(part), std::back_inserter(members));
    return members;
}

/// By their forms alone. It looks only `depth` connectives down, so it may say no where the answer is yes.
bool entails(Expr a, Expr b, int depth = 4) {
    if (a == b || a.is(Op::False) || b.is(Op::True)) return true;
    if (depth == 0) return false;
    const auto givesB = [&](Expr part) { return entails(part, b, depth - 1); };
    const auto followsFromA = [&](Expr part) { return entails(a, part, depth - 1); };
    if (a.is(Op::Or)) return std::ranges::all_of(a, givesB);
    if (b.is(Op::And)) return std::ranges::all_of(b, followsFromA);
    if (a.is(Op::And) && std::ranges::any_of(a, givesB)) return true;
    if (b.is(Op::Or)) return std::ranges::any_of(b, followsFromA);
    if (b.is(Op::Implies)) return followsFromA(b[1]) || followsFromA(negation(b[0]));
    if (a.is(Op::Equal) && b.is(Op::NotEqual))
        return a[0] == b[0] && a[1] != b[1] && a[1].isConstant() && b[1].isConstant();
    if (!isAnyOf(a->op, Op::Equal, Op::In) || !b.is(Op::In) || a[0] != b[0]) return false;
    const Exprs allowed = membersOf(b[1]);
    return std::ranges::all_of(membersOf(a[1]),
                               [&](Expr each) { return std::ranges::count(allowed, each) > 0; });
}

}  // namespace

Expr namedUnlessShort(std::string_view name, Expr body) {
    constexpr std::size_t mostOperands = 3;
    const bool isShort = isName(body) || (body.size() <= mostOperands && std::ranges::all_of(body, isName));
    return isShort ? body : named(name, body);
}

std::string nameOfComparison(Expr atom) {
    static const std::map<Op, std::string_view> words{
        {Op::Equal, "_is_"},          {Op::NotEqual, "_is_not_"}, {Op::Less, "_below_"},
        {Op::LessEqual, "_at_most_"}, {Op::Greater, "_above_"},   {Op::GreaterEqual, "_at_least_"},
        {Op::In, "_within_"}};
    if (!words.contains(atom->op) || !std::ranges::all_of(atom, isName)) return {};
    const auto spelt = [](Expr side) {
        const std::string text = toString(side);
        return text.starts_with('-') ? "minus_" + text.substr(1) : text;
    };
    return asIdentifier((atom[0].isConstant() ? "value_" : "") + spelt(atom[0]).append(words.at(atom->op)) +
                        spelt(atom[1]));
}

Expr withoutRedundancy(Op connective, Exprs operands) {
    for (std::size_t i = operands.size(); i-- > 0;) {
        const auto covers = [&](const Expr& other) {
            return &other != &operands[i] &&
                   (connective == Op::And ? entails(other, operands[i]) : entails(operands[i], other));
        };
        if (std::ranges::any_of(operands, covers))
            operands.erase(operands.begin() + static_cast<std::ptrdiff_t>(i));
    }
    return simplified(connective, std::move(operands));
}

Expr shortestForm(const std::vector<CaseBranch>& branches) {
    constexpr std::ptrdiff_t mostNested = 2;
    const std::vector<CaseBranch> live = liveBranches(branches);
    if (live.size() < 2) return simplified(Op::Case, operandsOf(branches));
    const std::span leading(live.begin(), live.end() - 1);
    std::ptrdiff_t runs = 1;
    for (std::size_t i = 1; i < leading.size(); ++i) runs += leading[i].value == leading[i - 1].value ? 0 : 1;
    if (runs > mostNested ||
        !std::ranges::all_of(leading, [](const CaseBranch& branch) { return branch.value.isConstant(); }))
        return simplified(Op::Case, operandsOf(live));
    Expr rest = live.back().value;
    for (auto branch = leading.rbegin(); branch != leading.rend(); ++branch) {
        rest = branch->value.is(Op::True) ? withoutRedundancy(Op::Or, {branch->guard, rest})
                                          : withoutRedundancy(Op::And, {negation(branch->guard), rest});
    }
    return rest;
}

Expr asImplications(Expr condition) {
    if (!condition.has(ReadsNext)) return condition;
    if (condition.is(Op::And)) return mapOperands(condition, asImplications);
    const bool isNegatedAnd = condition.is(Op::Not) && condition[0].is(Op::And);
    if (!condition.is(Op::Or) && !isNegatedAnd) return condition;
    // A guard may read `next` too, but then through a definition or among other conditions.
    const auto isStep = [](Expr option) {
        const Expr atom = option.is(Op::Not) ? option[0] : option;
        return atom.is(Op::Next) || atom.is(Op::Case) || (atom.size() == 2 && atom[0].is(Op::Next));
    };
    Exprs premises;
    Exprs conclusions;
    for (const Expr operand : isNegatedAnd ? condition[0] : condition) {
        const Expr option = isNegatedAnd ? negation(operand) : operand;
        if (isStep(option)) {
            conclusions.push_back(option);
        } else {
            premises.push_back(negation(option));
        }
    }
    if (conclusions.empty()) return condition;
    return implies(withoutRedundancy(Op::And, premises), anyOf(conclusions));
}

}  // namespace fsmv
