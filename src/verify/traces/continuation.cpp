#include "verify/traces/continuation.h"

#include "model/passes/normal_form.h"
#include "syntax/expr_printer.h"
#include "verify/traces/refutation.h"

namespace fsmv {
namespace {

bool leadsOn(Expr formula) {
    return isAnyOf(formula->op, Op::EX, Op::EF, Op::EU, Op::And, Op::Or);
}

/// The subformulas at which a finite witness for `formula` can stop, the innermost first.
void addStoppingPoints(Expr formula, ExprSet& seen, Exprs& points) {
    if (!formula.has(HasTemporal) || !seen.insert(formula).second) return;
    for (const Expr operand : formula) {
        // Which of several universal formulas is true, the path does not tell.
        const bool isGuess = formula.is(Op::Or) && !leadsOn(operand);
        if (leadsOn(formula) && !isGuess) addStoppingPoints(operand, seen, points);
    }
    points.push_back(formula);
}

}  // namespace

Model startingAtEndOf(const Trace& trace, Model model) {
    std::erase_if(model.assignments, [](const Assignment& each) { return each.timing == Timing::Init; });
    std::erase_if(model.constraints, [](const Constraint& each) { return each.section == Section::Init; });
    for (std::size_t column = 0; column < trace.variables.size(); ++column) {
        const Expr variable = trace.variables[column];
        if (!variable.has(ReadsInput))
            model.constraints.push_back({Section::Init, isMember(variable, trace.states.back()[column])});
    }
    return model;
}

bool continuesRightly(const Trace& trace, const Model& model, const FeatureSpace& space,
                      const VariantSet& variant) {
    if (trace.continuation.empty()) return true;
    const Trace& rest = trace.continuation.front();
    Model later = startingAtEndOf(trace, model);
    later.specs.front().formula = negation(oneWayToFail(trace.falseAtEnd));
    return !isFaulty(rest, later, variant, /*mustShowAll=*/true, space) &&
           continuesRightly(Replay(later, space, rest, {variant}).trace(), model, space, variant);
}

std::optional<Continuation> continuationOf(const Trace& trace, const Model& model, const FeatureSpace& space,
                                           const VariantSet& sample) {
    const Spec& spec = model.specs.front();
    const Expr violation = negatedNormalForm(spec.formula);
    if (trace.loopStart || !isAnyOf(spec.kind, Section::CtlSpec, Section::CtlStarSpec) ||
        isPathFormula(violation))
        return std::nullopt;
    ExprSet seen;
    Exprs points;
    addStoppingPoints(violation, seen, points);
    for (const Expr rest : points) {
        VariantSet arriving = refutedAssuming(rest, trace, spec, model, space);
        if (!arriving.meets(sample)) continue;
        // A state without a fair path satisfies everything. Where there may be one, only a violation counts.
        const bool refutingValue = model.alwaysContinues();
        Model later = startingAtEndOf(Replay(model, space, trace).trace(), model);
        Spec& asked = later.specs.front();
        asked.formula = refutingValue ? rest : negation(rest);
        asked.text = abbreviated(asked.formula);
        return Continuation{std::move(later), std::move(arriving), refutingValue};
    }
    return std::nullopt;
}

}  // namespace fsmv
