#include "rewrite/quantifier.h"

#include <algorithm>

#include "compose/instances/module_table.h"
#include "syntax/cases.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"

namespace fsmv {
namespace {

Expr being(Expr condition, bool value) {
    return value ? condition : negation(condition);
}

}  // namespace

Quantifier::Quantifier(const FeatureSpace& space, VariantSet variants, FeatureIndices abstracted)
    : space_(space),
      variants_(std::move(variants)),
      abstracted_(std::move(abstracted)),
      keptConfigurations_(space.forgetting(variants_, abstracted_)) {}

// The list stops one past `mostCofactored`, which is enough to tell few from many.
const FeatureIndices& Quantifier::fewFeaturesOf(Expr expr) {
    static const FeatureIndices none;
    if (!expr.has(ReadsFeature)) return none;
    return memoised(features_, expr, [&] {
        FeatureIndices found;
        if (expr.is(Op::Variable) && std::ranges::binary_search(abstracted_, expr.featureIndex())) {
            found.push_back(expr.featureIndex());
        }
        for (const Expr operand : expr) {
            for (const std::size_t feature : fewFeaturesOf(operand)) {
                if (found.size() <= tuning::abstraction::mostCofactored &&
                    std::ranges::count(found, feature) == 0)
                    found.push_back(feature);
            }
        }
        return found;
    });
}

/// The condition on the kept features under which `part` has a member.
Expr Quantifier::possible(const VariantSet& part) {
    return conditionFor(space_, space_.forgetting(part, abstracted_), keptConfigurations_);
}

Expr Quantifier::always(Expr condition, bool value) {
    if (!readsAbstracted(condition)) return being(condition, value);
    return memoised(results_.at(value ? 1 : 0), condition, [&] {
        if (!condition.has(ReadsState | ReadsInput)) {
            return negation(possible(variants_ & variantsWhere(space_, being(condition, !value))));
        }
        if (condition.is(Op::Define)) {
            const Expr body = always(condition[0], value);
            return body.size() == 0
                       ? body
                       : named(asIdentifier(condition->text) + (value ? "_in_all" : "_in_none"), body);
        }
        const bool hasOneReader =
            std::ranges::count_if(condition, [this](Expr operand) { return readsAbstracted(operand); }) == 1;
        const bool distributes =
            condition.is(Op::Not) || condition.is(value ? Op::And : Op::Or) ||
            (hasOneReader && (condition.is(Op::And) || condition.is(Op::Or) || condition.is(Op::Implies)));
        return !distributes && fewFeaturesOf(condition).size() <= tuning::abstraction::mostCofactored
                   ? byCofactors(condition, value)
                   : byStructure(condition, value);
    });
}

Expr Quantifier::cofactor(Expr expr, std::size_t feature, bool on) {
    if (std::ranges::count(fewFeaturesOf(expr), feature) == 0) return expr;
    if (expr.is(Op::Variable)) return truth(on);
    return memoised(cofactors_[feature].at(on ? 1 : 0), expr, [&] {
        return mapOperands(expr, [&](Expr operand) { return cofactor(operand, feature, on); });
    });
}

Expr Quantifier::byCofactors(Expr condition, bool value) {
    const FeatureIndices features = fewFeaturesOf(condition);
    Exprs cases;
    space_.forEachPart(variants_, features, [&](const VariantSet& part) {
        Expr instance = condition;
        for (const std::size_t feature : features)
            instance = cofactor(instance, feature, part.meets(space_.with(feature)));
        cases.push_back(implies(possible(part), being(instance, value)));
        return true;
    });
    return allOf(cases);
}

Expr Quantifier::byStructure(Expr condition, bool value) {
    const Op op = condition->op;
    if (op == Op::Not) return always(condition[0], !value);
    if (op == Op::Case) return byBranches(condition, value);
    if (op == Op::And || op == Op::Or || op == Op::Implies) {
        Exprs parts;
        for (const Expr operand : condition)
            parts.push_back(always(operand, value != (op == Op::Implies && parts.empty())));
        return simplified((op == Op::And) == value ? Op::And : Op::Or, parts);
    }
    if (openLifts_ == 0) liftsLeft_ = tuning::abstraction::liftsPerAtom;
    if (liftsLeft_ == 0 || openLifts_ == tuning::abstraction::deepestLift) return truth(false);
    --liftsLeft_;
    ++openLifts_;
    const Expr result = always(liftedChoice(condition), value);
    --openLifts_;
    return result;
}

/// Every branch that some variant can take must give the value.
Expr Quantifier::byBranches(Expr condition, bool value) {
    Expr rest = truth(true);
    for (const auto& [guard, result] : branchesFromLast(condition)) {
        const Expr branch = always(result, value);
        rest = readsAbstracted(guard)
                   ? allOf({anyOf({always(guard, false), branch}), anyOf({always(guard, true), rest})})
                   : choice(guard, branch, rest);
    }
    return rest;
}

/// The atom as a case, on the outermost case or condition in it that depends on the features.
Expr Quantifier::liftedChoice(Expr atom) {
    const auto inner = [this](Expr term) {
        return *std::ranges::find_if(term, [this](Expr e) { return readsAbstracted(e); });
    };
    Expr lifted = inner(atom);
    while (!lifted.is(Op::Case) && lifted->type != Type{Kind::Boolean}) lifted = inner(lifted);
    std::vector<CaseBranch> branches{{lifted, truth(true)}, {truth(true), truth(false)}};
    if (lifted.is(Op::Case)) branches = branchesOf(lifted);
    for (CaseBranch& branch : branches) {
        ExprMap<Expr> memo{{lifted, branch.value}};
        const std::function<Expr(Expr)> replace = [&](Expr term) -> Expr {
            return readsAbstracted(term) ? memoised(memo, term, [&] { return mapOperands(term, replace); })
                                         : term;
        };
        branch.value = replace(atom);
    }
    return typed(Op::Case, operandsOf(branches));
}

}  // namespace fsmv
