#include "engine/bdd/traces/witness.h"

#include <algorithm>

namespace fsmv {

Expr demonstrate(Expr formula, const Bdd& variant, System& system, Evaluator& evaluator, PathBuilder& path) {
    const auto states = [&](Expr part) { return variant & evaluator.states(part, variant); };
    const auto goal = [&](Expr part) { return evaluator.fairSatisfying(part, variant); };
    const auto isTemporalFormula = [](Expr part) { return part.has(HasTemporal); };
    while (formula.has(HasTemporal)) {
        const Expr shape = evaluator.canonical(formula);
        if (!shape.has(HasTemporal)) {
            formula = shape;
            break;
        }
        const Expr last = shape->operands.back();
        // A search for a path picks its own start, and so spares the set of all states that have one.
        if (!shape.is(Op::EF) && !shape.is(Op::Exists)) path.narrow(goal(shape));
        if (shape.is(Op::Or)) {
            formula =
                *std::ranges::find_if(shape, [&](Expr part) { return !isFalse(path.end() & states(part)); });
        } else if (shape.is(Op::And) && std::ranges::count_if(shape, isTemporalFormula) == 1) {
            formula = *std::ranges::find_if(shape, isTemporalFormula);
        } else if (shape.is(Op::EX)) {
            path.step(system, goal(last));
            path.narrow(goal(last));
            formula = last;
        } else if (shape.is(Op::EF) || shape.is(Op::EU)) {
            path.walk(system, shape.is(Op::EU) ? states(shape[0]) : Bdd::constant(true), goal(last));
            path.narrow(goal(last));
            formula = last;
        } else if (shape.is(Op::EG)) {
            path.closeLoop(system, states(shape), system.justice);
            path.quieten();
            return {};
        } else if (shape.is(Op::Exists)) {
            auto [product, fair] = evaluator.fairProduct(last, variant, path.end());
            path.narrow(product.accepting & fair);
            path.closeLoop(product.system, fair, product.system.justice);
            path.quieten();
            return {};
        } else {
            break;
        }
    }
    path.narrow(goal(formula));
    path.settle(system);
    path.quieten();
    return formula;
}

}  // namespace fsmv
