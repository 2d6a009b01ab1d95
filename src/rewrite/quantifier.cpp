#include "rewrite/quantifier.h"

#include <algorithm>

#include "model/terms/codes.h"
#include "rewrite/wording.h"
#include "syntax/expr_printer.h"
#include "syntax/new_names.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"
#include "variants/values.h"

namespace fsmv {
namespace {

template <class Element>
void addUpTo(std::size_t most, const std::vector<Element>& more, std::vector<Element>& list) {
    for (const Element& element : more) {
        if (list.size() <= most && std::ranges::count(list, element) == 0) list.push_back(element);
    }
}

}  // namespace

Quantifier::Quantifier(const FeatureSpace& space, VariantSet variants, FeatureIndices abstracted)
    : space_(space),
      variants_(std::move(variants)),
      abstracted_(std::move(abstracted)),
      constrained_(space.deciding(variants_)),
      keptConfigurations_(space.forgetting(variants_, abstracted_)) {}

const Quantifier::Reading& Quantifier::readingOf(Expr expr) {
    static const Reading none;
    if (!expr.has(ReadsFeature)) return none;
    return memoised(readings_, expr, [&] {
        Reading found;
        if (expr.is(Op::Variable) && std::ranges::binary_search(abstracted_, expr.featureIndex()))
            std::ranges::reverse_copy(featuresIn(expr), std::back_inserter(found.features));
        for (const Expr operand : expr) {
            const Reading& inner = readingOf(operand);
            addUpTo(tuning::abstraction::mostCofactored, inner.features, found.features);
            addUpTo(tuning::abstraction::mostDefinitionsCopied, inner.definitions, found.definitions);
        }
        if (expr.is(Op::Define) && !found.features.empty()) found.definitions.push_back(expr);
        return found;
    });
}

/// The condition on the kept features under which `part` has a member.
Expr Quantifier::possible(const VariantSet& part) {
    return conditionFor(space_, space_.forgetting(part, abstracted_), keptConfigurations_);
}

Expr Quantifier::quantified(Expr condition, Mode mode) {
    if (!readsAbstracted(condition)) return condition;
    return memoised(results_.at(mode), condition, [&] {
        const std::string_view ending = mode == All ? "_in_all" : "_in_some";
        if (!condition.has(ReadsState | ReadsInput)) {
            const VariantSet where = variantsWhere(space_, condition);
            return mode == All ? negation(possible(variants_ - where)) : possible(variants_ & where);
        }
        if (condition.is(Op::Define))
            return namedUnlessShort(asIdentifier(condition->text).append(ending),
                                    quantified(condition[0], mode));
        const Expr result = isCheapToExpand(condition) && !isExactByStructure(condition, mode)
                                ? byCofactors(condition, mode)
                                : byStructure(condition, mode);
        const std::string name = nameOfComparison(condition);
        return name.empty() ? result : namedUnlessShort(name + std::string(ending), result);
    });
}

// This is asked only of conditions with few features, whose lists are complete.
bool Quantifier::areIndependent(Expr term, std::span<const Expr> others) {
    const auto isTiedTo = [&](Expr other) {
        return readsAbstracted(other) &&
               std::ranges::any_of(readingOf(term).features, [&](std::size_t feature) {
                   return std::ranges::binary_search(constrained_, feature) ||
                          std::ranges::count(readingOf(other).features, feature) > 0;
               });
    };
    return std::ranges::none_of(others, isTiedTo);
}

bool Quantifier::isExactByStructure(Expr condition, Mode mode) {
    const Op op = condition->op;
    if (op == Op::Not || op == (mode == All ? Op::And : Op::Or) || (op == Op::Implies && mode == Some))
        return true;
    if (!isAnyOf(op, Op::And, Op::Or, Op::Implies, Op::Case)) {
        const auto readers =
            std::ranges::count_if(condition, [this](Expr each) { return readsAbstracted(each); });
        return readers == 1 && canLift();
    }
    // Of a case, only the guards must be independent of what follows them.
    for (std::size_t i = 0; i < condition.size(); i += op == Op::Case ? 2 : 1) {
        if (!areIndependent(condition[i], condition->operands.subspan(i + 1))) return false;
    }
    return true;
}

Expr Quantifier::byStructure(Expr condition, Mode mode) {
    switch (condition->op) {
        case Op::Not: return negation(quantified(condition[0], dual(mode)));
        case Op::Implies:
            return implies(quantified(condition[0], dual(mode)), quantified(condition[1], mode));
        case Op::Case: return byBranches(condition, mode);
        case Op::And:
        case Op::Or: return mapOperands(condition, [&](Expr operand) { return quantified(operand, mode); });
        default: break;
    }
    if (areBoundsExact(condition)) return byBounds(condition, mode);
    if (!canLift()) return truth(mode == Some);
    const Expr lifted = firstChoiceIn(condition);
    std::vector<CaseBranch> branches = casesOf(lifted);
    if (branches.empty()) return byBounds(condition, mode);
    liftsLeft_ = (openLifts_ == 0 ? tuning::abstraction::liftsPerAtom : liftsLeft_) - 1;
    ++openLifts_;
    const Expr result = quantified(liftedChoice(condition, lifted, std::move(branches)), mode);
    --openLifts_;
    return result;
}

// A branch that some variant takes can settle the answer one way. One that all take settles it.
Expr Quantifier::byBranches(Expr condition, Mode mode) {
    std::vector<CaseBranch> branches;
    for (const auto& [guard, value] : splicedBranchesOf(condition)) {
        const Expr result = quantified(value, mode);
        if (!readsAbstracted(guard)) {
            branches.push_back({guard, result});
            continue;
        }
        branches.push_back(
            {allOf({inSome(guard), mode == All ? negation(result) : result}), truth(mode == Some)});
        if (result != truth(mode == Some)) branches.push_back({inAll(guard), truth(mode == All)});
    }
    return shortestForm(branches);
}

bool Quantifier::canLift() const {
    return openLifts_ == 0 || (liftsLeft_ > 0 && openLifts_ < tuning::abstraction::deepestLift);
}

/// The outermost case, condition or parameter in the atom that depends on the features.
Expr Quantifier::firstChoiceIn(Expr atom) {
    const auto inner = [this](Expr term) {
        return *std::ranges::find_if(term, [this](Expr e) { return readsAbstracted(e); });
    };
    Expr choice = inner(atom);
    while (!isAnyOf(choice->op, Op::Case, Op::Variable) && choice->type != Type{Kind::Boolean})
        choice = inner(choice);
    return choice;
}

/// Empty for a parameter with too many values.
std::vector<CaseBranch> Quantifier::casesOf(Expr choice) const {
    if (choice.is(Op::Case)) return splicedBranchesOf(choice);
    if (choice->type.kind == Kind::Boolean) return {{choice, truth(true)}, {truth(true), truth(false)}};
    const Variable& parameter = space_.parameter(choice);
    const auto [lowest, highest] = extremesOf(space_, variants_, choice);
    const std::int64_t first = *codeOf(parameter, lowest);
    const std::int64_t last = *codeOf(parameter, highest);
    if (last - first >= tuning::abstraction::mostValuesLifted) return {};
    std::vector<CaseBranch> branches;
    for (std::int64_t code = first; code <= last; ++code) {
        const Expr value = valueWithCode(parameter, code);
        branches.push_back({code == last ? truth(true) : isMember(choice, value), value});
    }
    return branches;
}

/// As for `x < N`, unless the features that stay concrete bear on the range of `N`.
bool Quantifier::areBoundsExact(Expr atom) {
    if (!isAnyOf(atom->op, Op::Less, Op::LessEqual, Op::Greater, Op::GreaterEqual)) return false;
    const auto isRangeBeside = [this](Expr side, Expr other) {
        return side.is(Op::Variable) && !readsAbstracted(other) && space_.parameter(side).values.empty();
    };
    return (isRangeBeside(atom[0], atom[1]) || isRangeBeside(atom[1], atom[0])) &&
           std::ranges::includes(abstracted_, constrained_);
}

Expr Quantifier::byBounds(Expr atom, Mode mode) {
    const auto isNumber = [](Expr side) { return side->type.kind == Kind::Integer && !side->type.isSet; };
    if (!isComparison(atom->op) || !std::ranges::all_of(atom, isNumber)) return truth(mode == Some);
    const auto ordered = [&](Op op) {
        const bool leftIsUpper = isAnyOf(op, Op::Less, Op::LessEqual) == (mode == All);
        return simplified(op, {boundOf(atom[0], leftIsUpper), boundOf(atom[1], !leftIsUpper)});
    };
    if (atom.is(Op::Equal)) return allOf({ordered(Op::LessEqual), ordered(Op::GreaterEqual)});
    return atom.is(Op::NotEqual) ? anyOf({ordered(Op::Less), ordered(Op::Greater)}) : ordered(atom->op);
}

/// A term without abstracted features that no variant's value of `term` goes past.
Expr Quantifier::boundOf(Expr term, bool isUpper) {
    if (!readsAbstracted(term)) return term;
    return memoised(bounds_.at(isUpper ? 1 : 0), term, [&] {
        if (term.is(Op::Define)) return boundOf(term[0], isUpper);
        if (term.is(Op::Variable) && space_.parameter(term).values.empty()) {
            const auto [lowest, highest] = extremesOf(space_, variants_, term);
            return isUpper ? highest : lowest;
        }
        const bool mayWrap = term->type.low == INT32_MIN && term->type.high == INT32_MAX;
        if (mayWrap || !isAnyOf(term->op, Op::Add, Op::Subtract))
            return integer(isUpper ? term->type.high : term->type.low);
        return simplified(term->op,
                          {boundOf(term[0], isUpper), boundOf(term[1], isUpper == term.is(Op::Add))});
    });
}

/// The atom as a case, on the branches of a choice in it.
Expr Quantifier::liftedChoice(Expr atom, Expr lifted, std::vector<CaseBranch> branches) {
    for (CaseBranch& branch : branches) {
        ExprMap<Expr> memo{{lifted, branch.value}};
        const std::function<Expr(Expr)> replace = [&](Expr term) -> Expr {
            if (!readsAbstracted(term)) return term;
            return memoised(memo, term, [&] {
                if (!term.is(Op::Define)) return mapOperands(term, replace);
                // With another body, it is no longer what its name says.
                return replace(term[0]) == term[0] ? term : replace(term[0]);
            });
        };
        branch.value = replace(atom);
    }
    return typed(Op::Case, operandsOf(branches));
}

bool Quantifier::isCheapToExpand(Expr condition) {
    using namespace tuning::abstraction;
    const Reading& reading = readingOf(condition);
    return abstracted_.size() <= mostCofactored ||
           (reading.features.size() <= mostCofactored && reading.definitions.size() <= mostDefinitionsCopied);
}

Expr Quantifier::byCofactors(Expr condition, Mode mode) {
    const FeatureIndices features = readingOf(condition).features;
    FeatureIndices sorted = features;
    std::ranges::sort(sorted);
    const Exprs variables = variablesOf(space_, sorted);
    Exprs cases;
    space_.forEachPart(variants_, features, [&](const VariantSet& part) {
        Expr instance = condition;
        for (const Expr variable : variables)
            instance = cofactor(instance, variable, onlyValue(space_, part, variable));
        cases.push_back(simplified(mode == All ? Op::Implies : Op::And, {possible(part), instance}));
        return true;
    });
    return withoutRedundancy(mode == All ? Op::And : Op::Or, std::move(cases));
}

Expr Quantifier::cofactor(Expr expr, Expr variable, Expr value) {
    const std::size_t feature = variable.featureIndex();
    if (std::ranges::count(readingOf(expr).features, feature) == 0) return expr;
    if (expr.is(Op::Variable)) return value;
    return memoised(cofactors_[variable][value], expr, [&] {
        const auto inner = [&](Expr operand) { return cofactor(operand, variable, value); };
        if (!expr.is(Op::Define)) return mapOperands(expr, inner);
        const std::string name = std::string(expr->text) + (value.is(Op::False) ? "_unless_" : "_if_") +
                                 space_.name(feature) +
                                 (space_.isBit(feature) ? "_is_" + toString(value) : "");
        return namedUnlessShort(asIdentifier(name), inner(expr[0]));
    });
}

}  // namespace fsmv
