#include "engine/bdd/search/evaluator.h"

#include <algorithm>

#include "engine/bdd/manager.h"
#include "mechanisms.h"
#include "model/passes/normal_form.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "tuning.h"

namespace fsmv {
namespace {

Exprs withTemporalLast(Expr conjunction) {
    Exprs operands(conjunction.begin(), conjunction.end());
    std::stable_partition(operands.begin(), operands.end(),
                          [](Expr operand) { return !operand.has(HasTemporal); });
    return operands;
}

}  // namespace

Evaluator::Evaluator(System& system, Encoder& encoder, Explorer& explorer, Compassion compassion)
    : system_(system),
      layout_(system.layout),
      encoder_(encoder),
      explorer_(explorer),
      fixpoints_(system, explorer),
      needsTableau_(compassion == Compassion::Respected && !system.compassion.empty()) {}

Bdd Evaluator::fairStates() {
    if (system_.alwaysContinues) return Bdd::constant(true);
    if (!fair_)
        fair_ = needsTableau_ ? layout_.withoutSpareBits(fairProduct(truth(true), Bdd::constant(true)).second)
                              : existsGlobally(Bdd::constant(true));
    return *fair_;
}

Expr Evaluator::canonical(Expr formula) const {
    const Op op = formula->op;
    if (op == Op::Forall) return typed(Op::Not, {typed(Op::Exists, {negatedNormalForm(formula[0])})});
    if (needsTableau_) return isCtl(op) ? canonical(withQuantifier(formula)) : formula;
    if (op == Op::EF) return mergedSearches(formula);
    const Expr pushed = op == Op::Exists ? existsPath(formula[0]) : formula;
    return pushed == formula ? formula : canonical(pushed);
}

// `EF (c & EF p)` is `EF (c & p)` if `c` never changes, and one search can stop early where two cannot.
Expr Evaluator::mergedSearches(Expr eventually) const {
    const auto isFrozen = [this](Expr variable) {
        return layout_.field(variable).variable.role != Role::State;
    };
    Exprs parts = conjuncts(eventually[0]);
    const auto inner = std::ranges::find_if(parts, [](Expr part) { return part.is(Op::EF); });
    const auto neverChanges = [&](Expr part) {
        return !part.has(HasTemporal) && std::ranges::all_of(variablesIn(part), isFrozen);
    };
    if (inner == parts.end() || std::ranges::count_if(parts, neverChanges) + 1 != std::ssize(parts))
        return eventually;
    *inner = (*inner)[0];
    return mergedSearches(typed(Op::EF, {allOf(parts)}));
}

// `E p` of a state formula is just `p`, so only the canonical form tells.
bool Evaluator::impliesFairness(Expr formula) const {
    if (!formula.has(HasTemporal)) return false;
    formula = canonical(formula);
    if (formula.is(Op::And))
        return std::ranges::any_of(formula, [this](Expr part) { return impliesFairness(part); });
    return isAnyOf(formula->op, Op::Exists, Op::EG, Op::EX, Op::EF, Op::EU);
}

Bdd Evaluator::existsGlobally(const Bdd& states) {
    return cycleSearches_.run(
        {states}, [](FairCycles& search) { return search.starts(); }, system_, explorer_, states);
}

std::pair<Product, Bdd> Evaluator::fairProduct(Expr path, const Bdd& variants,
                                               const std::optional<Bdd>& start) {
    Product product = withTableau(system_, path, [&](Expr part) { return states(part, variants); });
    std::optional<Explorer> own;
    if (start) {
        product.system.initial = *start & product.accepting & product.system.invariant;
        own.emplace(product.system, explorer_);
    }
    const Bdd fair =
        FairCycles(product.system, own ? *own : explorer_, variants & product.system.invariant).starts();
    // They refer to the system, which is about to move.
    product.system.knownEvents.reset();
    return {std::move(product), fair};
}

bool Evaluator::isKnown(Expr formula, const Bdd& variants) const {
    const auto found = known_.find(formula);
    return found != known_.end() && isFalse(variants - found->second.variants);
}

Bdd Evaluator::states(Expr formula, const Bdd& variants) {
    if (!formula.has(HasTemporal)) return encoder_.condition(formula);
    if (isKnown(formula, variants)) return known_.at(formula).states;
    const Expr cheapest = canonical(formula);
    Bdd result = cheapest == formula ? compute(formula, variants) : states(cheapest, variants);
    known_[formula] = {result, variants};
    return result;
}

Bdd Evaluator::fairSatisfying(Expr formula, const Bdd& variants) {
    const Bdd goal = variants & states(formula, variants);
    return isFalse(goal) || impliesFairness(formula) ? goal : goal & fairStates();
}

Bdd Evaluator::fairViolating(Expr formula, const Bdd& variants) {
    const Bdd goal = variants - states(formula, variants);
    return isFalse(goal) ? goal : goal & fairStates();
}

Bdd Evaluator::compute(Expr formula, const Bdd& variants) {
    const Expr p = formula[0];
    const Expr q = formula->operands.back();
    switch (formula->op) {
        case Op::EX: return fixpoints_.existsNext(fairSatisfying(p, variants));
        case Op::AX: return !fixpoints_.existsNext(fairViolating(p, variants));
        case Op::EF: return fixpoints_.existsUntil(Bdd::constant(true), fairSatisfying(p, variants));
        case Op::AG: return !fixpoints_.existsUntil(Bdd::constant(true), fairViolating(p, variants));
        case Op::EG: return existsGlobally(variants & states(p, variants));
        case Op::AF: return !existsGlobally(variants - states(p, variants));
        case Op::EU: return fixpoints_.existsUntil(states(p, variants), fairSatisfying(q, variants));
        case Op::AU: return !states(negatedNormalForm(formula), variants);
        case Op::Exists: {
            const auto [product, fair] = fairProduct(p, variants);
            return layout_.withoutSpareBits(product.accepting & fair);
        }
        case Op::And: return satisfyingAll(formula, variants);
        default: return connect(formula, [&](Expr operand) { return states(operand, variants); });
    }
}

Bdd Evaluator::satisfyingAll(Expr conjunction, const Bdd& variants) {
    Bdd all = Bdd::constant(true);
    for (const Expr operand : withTemporalLast(conjunction)) all = among(all, operand, variants);
    return all;
}

Bdd Evaluator::among(const Bdd& start, Expr formula, const Bdd& variants) {
    if (isTrue(start) || !formula.has(HasTemporal) || isKnown(formula, variants))
        return start & states(formula, variants);
    formula = canonical(formula);
    if (formula.is(Op::Or)) {
        Bdd any;
        // A premise that allows one kind of path is unlikely to rule out the others.
        for (const Expr operand : formula)
            any |= isFalse(any) ? among(start, operand, variants) : start & states(operand, variants);
        return any;
    }
    // Fairness is mostly there because the model has cycles without it.
    const bool mayBeRuledOut = formula.is(Op::EU) || (formula.is(Op::EG) && system_.justice.empty());
    return start & (mayBeRuledOut ? unlessRuledOut(start, formula, variants) : states(formula, variants));
}

Bdd Evaluator::unlessRuledOut(const Bdd& start, Expr formula, const Bdd& variants) {
    const auto backward = [&] { return states(formula, variants); };
    const auto race = [&](ForwardCheck& forward) {
        for (std::size_t turn = firstTurn_; !forward.isOver(); turn *= 2) {
            if (const std::optional<Bdd> all = withinTurn(turn, backward)) return *all;
            firstTurn_ = std::max(firstTurn_, 2 * turn);
            forward.advance(turn);
            betweenSteps();
        }
        if (!forward.hasRuledOut()) return backward();
        noteUse(Mechanism::ForwardCheck);
        firstTurn_ = tuning::search::firstTurnBeforeForwardCheck;
        return Bdd();
    };
    Unfinished<ForwardCheck>::Sets sets{start & variants};
    for (const Expr operand : formula) sets.push_back(states(operand, variants));
    return forwardChecks_.run(sets, race, system_, sets[0], sets[1],
                              formula.is(Op::EU) ? std::optional(sets[2]) : std::nullopt);
}

Bdd Evaluator::coloursSatisfying(Expr formula, const Progress& progress) {
    return search(formula, system_.initial, /*fromAllInitial=*/true, progress);
}

// Only the states in `start` matter here, so a variant is dropped as soon as it is decided.
Bdd Evaluator::search(Expr formula, Bdd start, bool fromAllInitial, const Progress& progress) {
    if (isFalse(start)) return start;
    formula = canonical(formula);
    const Bdd variants = layout_.variantsIn(start);
    if (formula.is(Op::Or) && formula.has(HasTemporal)) {
        Bdd found = Bdd::constant(false);
        for (const Expr operand : formula)
            found |= search(operand, start - layout_.variantsIn(found), fromAllInitial, progress);
        return found;
    }
    if (formula.is(Op::And) && formula.has(HasTemporal))
        return searchConjunction(formula, start, fromAllInitial, progress);
    if (formula.is(Op::EF) && fromAllInitial) {
        if (explorer_.isComplete())
            return search(formula[0], explorer_.reached() & variants, /*fromAllInitial=*/false, progress);
        return variantsReaching(fairSatisfying(formula[0], variants), variants, progress);
    }
    if (formula.is(Op::EG) && explorer_.isComplete() &&
        system_.justice.size() >= tuning::search::fewestJusticeForRegion)
        return coloursWithFairPath(system_, explorer_, start, states(formula[0], variants));
    if (formula.is(Op::Exists)) {
        const auto [product, fair] = fairProduct(formula[0], variants, start);
        return layout_.variantsIn(product.system.initial, fair);
    }
    if (!impliesFairness(formula)) start &= fairStates();
    if (formula.is(Op::AG)) {
        const Bdd escaping =
            fixpoints_.existsUntil(Bdd::constant(true), fairViolating(formula[0], variants), start);
        return layout_.variantsIn(start - escaping);
    }
    return layout_.variantsIn(among(start, formula, variants));
}

Bdd Evaluator::searchConjunction(Expr formula, Bdd start, bool fromAllInitial, const Progress& progress) {
    const Exprs operands = withTemporalLast(formula);
    for (std::size_t i = 0; i + 1 < operands.size() && !isFalse(start); ++i) {
        start = among(start, operands[i], layout_.variantsIn(start));
        fromAllInitial = fromAllInitial && !operands[i].has(ReadsState | HasTemporal);
    }
    return search(operands.back(), start, fromAllInitial, progress);
}

Bdd Evaluator::variantsReaching(const Bdd& target, Bdd variants, const Progress& progress) {
    variants &= layout_.variantsIn(system_.initial);
    const auto finish = [&](Approach& approach) {
        Reachability& leading = approach.leading;
        Bdd& found = approach.found;
        while (true) {
            const bool isOver = leading.isComplete() || explorer_.isComplete();
            const Bdd met =
                layout_.variantsIn(explorer_.reached(), isOver ? leading.reached() : leading.frontier());
            if (!isFalse(met - found)) progress(found |= met);
            if (isOver || isFalse(variants - found)) return found;
            if (explorer_.stepIfDue()) continue;
            leading.step(system_.invariant, [&](const Bdd& frontier) {
                return explorer_.unlessTooLong(
                    [&] { return system_.relation.preimage(narrowedIfCheaper(frontier, !found)); });
            });
        }
    };
    return approaches_.run({target, variants}, finish, system_, target & variants);
}

void Evaluator::forgetExcept(const ExprSet& kept) {
    std::erase_if(known_, [&](const auto& entry) { return !kept.contains(entry.first); });
}

}  // namespace fsmv
