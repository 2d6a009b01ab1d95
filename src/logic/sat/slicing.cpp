#include "logic/sat/slicing.h"

#include <cadical.hpp>

#include "syntax/cancellation.h"
#include "tuning.h"

namespace fsmv {
namespace {

struct Collector : CaDiCaL::ClauseIterator {
    Cnf cnf;

    bool clause(const Clause& literals) override {
        cnf.clauses.push_back(literals);
        return true;
    }
};

}  // namespace

// The solver must answer for any assumptions on frozen variables, so what it simplifies keeps their values.
Cnf slicedCnf(const Cnf& cnf, const std::vector<int>& kept) {
    CaDiCaL::Solver solver;
    solver.set("quiet", 1);
    for (const Clause& clause : cnf.clauses) {
        for (const int literal : clause) solver.add(literal);
        solver.add(0);
    }
    for (const int variable : kept) solver.freeze(variable);
    for (int round = 0; round < tuning::counting::roundsOfSlicing; ++round) {
        throwIfCancelled();
        solver.simplify(1);
    }
    Collector collector;
    collector.cnf.variables = cnf.variables;
    solver.traverse_clauses(collector);
    return std::move(collector.cnf);
}

}  // namespace fsmv
