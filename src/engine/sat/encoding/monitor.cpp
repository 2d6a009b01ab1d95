#include "engine/sat/encoding/monitor.h"

#include "model/passes/normal_form.h"
#include "model/terms/build.h"

namespace fsmv {
namespace {

/// An automaton that runs beside the model. An input promises that a formula will hold from the next step on,
/// and a latch then demands it. The formulas have no negation, so a promise that is not made does no harm.
class Tableau {
public:
    Tableau(Circuit& circuit, Problem& problem, Expr path) : circuit_(circuit), problem_(problem) {
        const Gate isFirst = Gate::variable();
        problem_.latches.push_back({isFirst, Gate::constant(false), true});
        keepsPromises_ &= implies(isFirst, holds(path));
    }

    [[nodiscard]] Gate keepsPromises() const { return keepsPromises_; }
    [[nodiscard]] Gate promisesNothing() const { return !disjunction(promises_); }
    /// Each must be true again and again, or an eventuality is put off for ever.
    [[nodiscard]] const Gates& justice() const { return justice_; }

private:
    Gate holds(Expr formula) {
        if (!formula.has(HasTemporal)) return circuit_.condition(formula);
        return memoised(memo_, formula, [&] {
            if (isLtl(formula->op)) return temporal(formula);
            return connect(formula, [this](Expr operand) -> Gate { return holds(operand); });
        });
    }

    Gate temporal(Expr formula) {
        const Op op = formula->op;
        const bool isEventual = isAnyOf(op, Op::F, Op::U, Op::O, Op::S);
        const bool isOneStep = isAnyOf(op, Op::X, Op::Y, Op::Z);
        const Gate goal = holds(formula->operands.back());
        const Gate other = formula.size() == 2 ? holds(formula[0]) : Gate::constant(isEventual);
        const Gate neighbour = Gate::variable();
        Gate now = isEventual ? goal | (other & neighbour) : goal & (other | neighbour);
        if (isOneStep) now = neighbour;
        const Gate carried = isOneStep ? goal : now;
        if (isPast(op)) {
            problem_.latches.push_back({neighbour, carried, !isEventual && op != Op::Y});
            return now;
        }
        const Gate isDemanded = Gate::variable();
        problem_.latches.push_back({isDemanded, neighbour, false});
        keepsPromises_ &= implies(isDemanded, carried);
        promises_.push_back(neighbour);
        if (isEventual) justice_.push_back(!neighbour);
        return now;
    }

    Circuit& circuit_;
    Problem& problem_;
    ExprMap<Gate> memo_;
    Gate keepsPromises_ = Gate::constant(true);
    Gates promises_;
    Gates justice_;
};

Monitored reaching(Expr condition, bool onSteps, Circuit& circuit) {
    Monitored result{.problem = circuit.paths(), .takesLastStep = onSteps};
    const Gate exists = onSteps ? result.problem.step & circuit.stateExists(true) : circuit.stateExists();
    result.problem.bad = exists & circuit.condition(condition);
    if (!onSteps) result.falseAtEnd = negatedNormalForm(condition);
    return result;
}

Exprs alternativesOf(Expr path) {
    return path.is(Op::Or) ? Exprs(path.begin(), path.end()) : Exprs{path};
}

/// The condition that `path` asks to reach, if it asks no more; else null.
Expr goalOf(Expr path) {
    Exprs goals;
    for (const Expr alternative : alternativesOf(path)) {
        if (!alternative.is(Op::F) || alternative[0].has(HasTemporal)) return {};
        goals.push_back(alternative[0]);
    }
    return anyOf(goals);
}

Monitored withFiniteWitness(Expr path, bool onSteps, Circuit& circuit) {
    if (const Expr goal = goalOf(path)) return reaching(goal, onSteps, circuit);
    Monitored result = reaching(truth(true), onSteps, circuit);
    const Tableau tableau(circuit, result.problem, path);
    result.problem.step &= tableau.keepsPromises();
    result.problem.bad &= tableau.keepsPromises() & tableau.promisesNothing();
    result.falseAtEnd = {};
    return result;
}

/// The paths that satisfy a formula and the model's JUSTICE, if each of `recurring` is true again and again.
struct FairPaths {
    Problem problem;
    Gates recurring;
};

FairPaths fairPathsWith(Expr path, Circuit& circuit) {
    Problem problem = circuit.paths();
    const Tableau tableau(circuit, problem, path);
    problem.step &= tableau.keepsPromises();
    Gates recurring = tableau.justice();
    for (const Constraint& constraint : circuit.model().constraints) {
        if (constraint.section == Section::Justice)
            recurring.push_back(circuit.condition(constraint.condition));
    }
    return {std::move(problem), std::move(recurring)};
}

/// Liveness as safety, after Biere, Artho and Schuppan: an input chooses a state to remember, and the state
/// is bad when that one comes again and each fairness condition has been met since.
Monitored withLoop(Expr path, bool respectsCompassion, Circuit& circuit) {
    FairPaths fair = fairPathsWith(path, circuit);
    Problem& problem = fair.problem;
    const Gate isInLoop = Gate::variable();
    const Gate loops = isInLoop | Gate::variable();
    problem.bad = isInLoop;
    for (const Latch& latch : std::vector(problem.latches)) {
        if (latch.next == latch.now) continue;
        const Gate remembered = Gate::variable();
        problem.latches.push_back({remembered, ifThenElse(isInLoop, remembered, latch.now & loops), false});
        problem.bad &= iff(remembered, latch.now);
    }
    problem.latches.push_back({isInLoop, loops, false});
    const auto wasMet = [&](Gate condition) {
        const Gate met = Gate::variable();
        problem.latches.push_back({met, met | (loops & condition), false});
        return met;
    };
    for (const Gate condition : fair.recurring) problem.bad &= wasMet(condition);
    for (const auto& [section, condition, response, where] : circuit.model().constraints) {
        if (section != Section::Compassion || !respectsCompassion) continue;
        const Gate premise = wasMet(circuit.condition(condition));
        problem.bad &= implies(premise, wasMet(circuit.condition(response)));
    }
    return {std::move(problem), isInLoop};
}

}  // namespace

bool canMonitor(const Spec& spec, const Model& model) {
    return spec.kind == Section::InvarSpec || linearViolationOf(spec, model);
}

bool needsLoop(const Spec& spec, const Model& model) {
    return spec.kind != Section::InvarSpec &&
           !(model.alwaysContinues() && hasFiniteWitnesses(linearViolationOf(spec, model)));
}

Monitored monitored(const Spec& spec, Circuit& circuit, bool asLoop) {
    if (!asLoop) return monitoredWithoutLoop(spec, circuit).value();
    return withLoop(linearViolationOf(spec, circuit.model()), spec.kind != Section::CtlSpec, circuit);
}

std::optional<Monitored> monitoredWithoutLoop(const Spec& spec, Circuit& circuit) {
    if (spec.kind == Section::InvarSpec)
        return reaching(negatedNormalForm(spec.formula), spec.onSteps, circuit);
    const Expr path = linearViolationOf(spec, circuit.model());
    if (!hasFiniteWitnesses(path)) return std::nullopt;
    // The trace is replayed on the formula as written, which may read an input that has since folded away.
    return withFiniteWitness(path, spec.onSteps || path.has(ReadsStep), circuit);
}

// One automaton for all alternatives would have a state for each combination of their promises.
std::vector<Hazard> endlessHazards(const Spec& spec, Circuit& circuit) {
    std::vector<Hazard> hazards;
    for (const Expr path : alternativesOf(linearViolationOf(spec, circuit.model()))) {
        const auto [problem, recurring] = fairPathsWith(path, circuit);
        hazards.push_back({problem.withinCone(recurring), recurring});
    }
    return hazards;
}

}  // namespace fsmv
