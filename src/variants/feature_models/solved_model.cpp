#include "variants/feature_models/solved_model.h"

#include <algorithm>
#include <map>

#include "logic/algebra.h"
#include "logic/order/disjoint_sets.h"
#include "logic/sat/slicing.h"
#include "logic/sat/solver.h"

namespace fsmv {
namespace {

class CnfSolver : public Solver {
public:
    explicit CnfSolver(const std::vector<Clause>& clauses) : Solver(Use::ManyEasyQuestions) {
        interruptSolversBy(throwIfCancelled);
        for (const Clause& clause : clauses) addClause(gatesOf(clause));
    }

    Gate gateOf(int literal) {
        return memoised(leaves_, variableOf(literal), Gate::variable).negatedIf(literal < 0);
    }

    Gates gatesOf(const Clause& literals) {
        Gates gates;
        for (const int literal : literals) gates.push_back(gateOf(literal));
        return gates;
    }

    /// Precondition: the solver has just found a solution.
    bool isTrue(int literal) { return valueOf(gateOf(literal)); }

private:
    std::unordered_map<int, Gate> leaves_;
};

using Ports = std::map<int, VariantSet>;

/// The groups of clauses that have nothing but ports in common.
std::vector<std::vector<Clause>> groupsOf(const Cnf& cnf, const Ports& ports) {
    const auto isInner = [&](int literal) { return !ports.contains(variableOf(literal)); };
    const auto anchorOf = [&](const Clause& clause) {
        const auto inner = std::ranges::find_if(clause, isInner);
        return inner == clause.end() ? 0 : variableOf(*inner);
    };
    DisjointSets<int> connected;
    for (const Clause& clause : cnf.clauses) {
        for (const int literal : clause) {
            if (isInner(literal)) connected.unite(anchorOf(clause), variableOf(literal));
        }
    }
    std::map<int, std::vector<Clause>> byLeader;
    for (const Clause& clause : cnf.clauses) byLeader[connected.leaderOf(anchorOf(clause))].push_back(clause);
    std::vector<std::vector<Clause>> groups;
    groups.reserve(byLeader.size());
    for (auto& [leader, group] : byLeader) groups.push_back(std::move(group));
    return groups;
}

/// Each solution gives all the variants that its inner variables suit, and the next must be for another.
Bdd projectionOf(const std::vector<Clause>& clauses, const Ports& ports) {
    CnfSolver solver(clauses);
    Bdd found;
    while (solver.solve({})) {
        std::vector<Bdd> sets;
        Gates gates;
        for (Clause clause : clauses) {
            const auto isInner = [&](int literal) { return !ports.contains(variableOf(literal)); };
            if (std::ranges::any_of(clause,
                                    [&](int literal) { return isInner(literal) && solver.isTrue(literal); }))
                continue;
            std::erase_if(clause, isInner);
            gates.push_back(disjunction(solver.gatesOf(clause)));
            Bdd& set = sets.emplace_back();
            for (const int literal : clause)
                set |= literal > 0 ? ports.at(literal).diagram() : !ports.at(-literal).diagram();
        }
        found |= conjunction(std::move(sets));
        solver.add(!conjunction(std::move(gates)));
    }
    return found;
}

}  // namespace

VariantSet validBySat(const FeatureClauses& clauses) {
    Ports ports;
    std::vector<int> kept;
    for (const FeatureClauses::Port& port : clauses.ports) {
        ports.emplace(port.variable, port.whereTrue);
        kept.push_back(port.variable);
    }
    std::vector<Bdd> parts;
    for (const std::vector<Clause>& group : groupsOf(slicedCnf(clauses.cnf, kept), ports))
        parts.push_back(projectionOf(group, ports));
    return VariantSet(conjunction(std::move(parts)));
}

std::vector<bool> completedBySat(const FeatureClauses& clauses, const FeatureSpace& space,
                                 const Variant& variant) {
    CnfSolver solver(clauses.cnf.clauses);
    for (const FeatureClauses::Port& port : clauses.ports)
        solver.add(solver.gateOf(port.variable).negatedIf(!space.has(port.whereTrue, variant)));
    std::vector<bool> solution(clauses.cnf.variables + 1);
    bool hasSolution = false;
    // Each solution lacks all that the last did, and one more.
    while (solver.solve({})) {
        hasSolution = true;
        Clause oneLess;
        for (int variable = 1; variable <= clauses.positions; ++variable)
            solution[variable] = solver.isTrue(variable);
        for (int variable = 1; variable <= clauses.positions; ++variable) {
            if (clauses.isHidden(variable) && solution[variable]) oneLess.push_back(-variable);
            if (clauses.isHidden(variable) && !solution[variable]) solver.add(solver.gateOf(-variable));
        }
        solver.addClause(solver.gatesOf(oneLess));
    }
    FSMV_ASSERT(hasSolution);
    return solution;
}

std::vector<bool> alwaysTrueIn(const Cnf& cnf, int variables) {
    CnfSolver solver(cnf.clauses);
    Clause someFalse;
    for (int variable = 1; variable <= variables; ++variable) someFalse.push_back(-variable);
    do solver.addClauseOnce(solver.gatesOf(someFalse));
    while (solver.solve({}) &&
           std::erase_if(someFalse, [&](int literal) { return solver.isTrue(literal); }) > 0);
    std::vector<bool> isAlwaysTrue(variables + 1);
    for (const int literal : someFalse) isAlwaysTrue[-literal] = true;
    return isAlwaysTrue;
}

}  // namespace fsmv
