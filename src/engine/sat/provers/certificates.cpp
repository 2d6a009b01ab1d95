#include "engine/sat/provers/certificates.h"

#include <algorithm>
#include <numeric>

#include "engine/sat/provers/unrolling.h"

namespace fsmv {
namespace {

Gate conjunctionOf(const Gates& literals) {
    return std::accumulate(literals.begin(), literals.end(), Gate::constant(true), std::bit_and{});
}

/// Whether no path has a bad state among its first `depth`, and `then` is true of the next.
bool leadsSafelyTo(Gate then, std::size_t depth, const Problem& problem, Gate allowed) {
    Unrolling path(problem, Unrolling::Start::Initial);
    Solver solver(Solver::Use::FewHardQuestions);
    solver.add(path.at(0, allowed & problem.initial));
    for (std::size_t step = 0; step < depth; ++step) {
        if (solver.solve(Gates{path.at(step, problem.bad)})) return false;
        solver.add(path.at(step, problem.step));
    }
    return !solver.solve(Gates{!path.at(depth, then)});
}

/// Whether no step leaves `states`, and none of them is bad.
bool isClosedAndSafe(Gate states, const Problem& problem) {
    Unrolling path(problem, Unrolling::Start::Anywhere);
    Solver solver(Solver::Use::ManyEasyQuestions);
    solver.add(path.at(0, states));
    if (solver.solve(Gates{path.at(0, problem.bad)})) return false;
    solver.add(path.at(0, problem.step));
    return std::ranges::none_of(conjunctsOf(states),
                                [&](Gate part) { return solver.solve(Gates{!path.at(1, part)}); });
}

}  // namespace

bool isInductiveInvariant(const std::vector<Gates>& excluded, const Problem& problem, Gate allowed) {
    Gate invariant = allowed;
    for (const Gates& cube : excluded) invariant -= conjunctionOf(cube);
    return leadsSafelyTo(invariant, 0, problem, allowed) && isClosedAndSafe(invariant, problem);
}

bool isInductiveAtDepth(std::size_t depth, const Problem& problem, Gate allowed) {
    Unrolling path(problem, Unrolling::Start::Anywhere);
    Solver solver(Solver::Use::FewHardQuestions);
    solver.add(path.at(0, allowed));
    for (std::size_t step = 0; step < depth; ++step) solver.add(path.at(step, problem.step - problem.bad));
    return !solver.solve(Gates{path.at(depth, problem.bad)}) &&
           leadsSafelyTo(Gate::constant(true), depth, problem, allowed);
}

bool settlesAtDepth(std::size_t depth, const Gates& cube, const Problem& problem, Gate allowed) {
    return isClosedAndSafe(conjunctionOf(cube) & allowed, problem) &&
           leadsSafelyTo(conjunctionOf(cube), depth, problem, allowed);
}

bool isCompleteAndSafe(const StateGraph& graph, const Hazard& hazard) {
    const GraphGates gates(hazard);
    Solver unlistedStart(Solver::Use::ManyEasyQuestions);
    Solver unlistedStep(Solver::Use::ManyEasyQuestions);
    Solver bad(Solver::Use::ManyEasyQuestions);
    unlistedStep.add(hazard.problem.step);
    bad.add(hazard.problem.bad);
    for (const StateGraph::Values& state : graph.states) {
        unlistedStart.addClause(gates.otherThan(state));
        if (!hazard.recurring) unlistedStep.addClause(gates.leadingElsewhereThan(state));
    }
    for (const StateGraph::Step& step : graph.steps) unlistedStep.addClause(gates.otherThan(step, graph));
    return !unlistedStart.solve(hazard.problem.atFirst()) &&
           std::ranges::none_of(graph.states, [&](const StateGraph::Values& state) {
               return bad.solve(gates.being(state)) || unlistedStep.solve(gates.being(state));
           });
}

}  // namespace fsmv
