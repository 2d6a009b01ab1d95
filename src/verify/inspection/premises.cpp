#include <fmt/core.h>

#include "model/terms/build.h"
#include "syntax/expr_printer.h"
#include "variants/conditions.h"
#include "verify/inspection/inspectors.h"

namespace fsmv {
namespace {

struct Premise {
    Expr condition;
    /// It stands under a temporal operator, so any state may make it true, and not just an initial one.
    bool isNested = false;
    /// What the premises around it ask of the features. A variant that fails this was not meant.
    Expr scope;
    /// The premise around it, whose failure would explain its own.
    std::optional<std::size_t> parent{};
};

/// Those of the implications that make a formula truer by being true. `around` has the premises of this state
/// so far.
void addPremises(Expr formula, bool isPositive, Premise around, std::vector<Premise>& premises) {
    if (formula.is(Op::Implies) && isPositive) {
        around.scope = allOf({around.scope, demandOnFeatures(formula[0])});
        if (!readsOnlyFeatures(formula[0])) {
            around.condition =
                around.condition.is(Op::True) ? formula[0] : typed(Op::And, {around.condition, formula[0]});
            premises.push_back(around);
            around.parent = premises.size() - 1;
        }
        return addPremises(formula[1], /*isPositive=*/true, around, premises);
    }
    if (isTemporal(formula->op)) {
        around.condition = truth(true);
        around.isNested = true;
    } else if (!isAnyOf(formula->op, Op::Not, Op::And, Op::Or, Op::Implies)) {
        return;
    }
    for (std::size_t i = 0; i < formula.size(); ++i) {
        const bool isNegated = formula.is(Op::Not) || (formula.is(Op::Implies) && i == 0);
        addPremises(formula[i], isPositive != isNegated, around, premises);
    }
}

/// The specification that `premise` is never true, in the logic of `spec`.
Spec neverTrue(const Premise& premise, Spec spec) {
    Expr never = negation(Substitution()(premise.condition));
    if (premise.isNested) never = typed(spec.kind == Section::CtlSpec ? Op::AG : Op::G, {never});
    spec.formula = never;
    return spec;
}

}  // namespace

Review inspectPremises(const ProductLine& line, const Results& results, Questionnaire& questions) {
    std::vector<Review> reviews;
    for (std::size_t index = 0; index < results.specs.size(); ++index) {
        const SpecResult& result = results.specs[index];
        const VariantSet holding = result.holdsInEarnest();
        if (holding.empty()) continue;
        const Spec& spec = line.asWritten.model.specs[index];
        std::vector<Premise> premises;
        addPremises(spec.formula, /*isPositive=*/true, {truth(true), false, truth(true)}, premises);
        std::vector<std::size_t> numbers;
        for (const Premise& premise : premises) {
            const std::size_t number = numbers.emplace_back(questions.ask(neverTrue(premise, spec)));
            const std::optional<std::size_t> outer =
                premise.parent ? std::optional(numbers[*premise.parent]) : std::nullopt;
            reviews.emplace_back([&line, &questions, &spec, holding, premise, number,
                                  outer](std::vector<Finding>& findings) {
                if (!questions.answer(number)) return;
                VariantSet idle =
                    (holding - *questions.answer(number)) & variantsWhere(line.space, premise.scope);
                if (outer) idle &= questions.answer(*outer).value_or(idle);
                const std::string text = abbreviated(premise.condition);
                const bool isAtStart = !premise.isNested && spec.kind != Section::InvarSpec;
                findings.push_back(
                    {Finding::Sort::IdlePremise,
                     spec.where,
                     fmt::format("{}: {} is never true{}", spec.name, text, isAtStart ? " at the start" : ""),
                     idle,
                     {{"spec", spec.name}, {"premise", text}}});
            });
        }
    }
    return [reviews](std::vector<Finding>& findings) {
        for (const Review& review : reviews) review(findings);
    };
}

}  // namespace fsmv
