#include <algorithm>
#include <numeric>

#include "logic/counting/preprocessing.h"
#include "logic/counting/propagator.h"
#include "syntax/cancellation.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// Sorts the clauses and their literals, and drops repeats and tautologies.
void normalise(Cnf& cnf) {
    for (Clause& clause : cnf.clauses) {
        std::ranges::sort(clause, {}, slotOf);
        clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    }
    std::erase_if(cnf.clauses, [](const Clause& clause) {
        return std::ranges::adjacent_find(clause, [](int a, int b) { return a == -b; }) != clause.end();
    });
    std::ranges::sort(cnf.clauses);
    cnf.clauses.erase(std::unique(cnf.clauses.begin(), cnf.clauses.end()), cnf.clauses.end());
}

/// Failed-literal probing: both values of each variable show what is fixed and what is equal.
class Prober {
public:
    Prober(const Cnf& cnf, const std::vector<bool>& isHelper)
        : values_(cnf), standIns_(cnf.variables + 1), isRefuted_(values_.isRefuted()) {
        std::iota(standIns_.begin(), standIns_.end(), 0);
        for (const bool helpers : {false, true}) {
            for (int variable = 1; variable <= cnf.variables && !isRefuted_ &&
                                   values_.work() <= tuning::counting::mostForProbing;
                 ++variable) {
                if (isHelper[variable] == helpers) probe(variable);
            }
        }
    }

    [[nodiscard]] Cnf rewritten(const Cnf& cnf) const {
        if (isRefuted_) return {cnf.variables, {Clause{}}};
        Cnf result{cnf.variables};
        for (const Clause& clause : cnf.clauses) {
            if (std::ranges::any_of(clause, [this](int literal) { return values_.isTrue(literal); }))
                continue;
            Clause& shorter = result.clauses.emplace_back();
            for (const int literal : clause) {
                if (values_.isOpen(literal)) shorter.push_back(standInFor(literal));
            }
        }
        for (const int literal : values_.trail()) result.clauses.push_back({literal});
        for (int variable = 1; variable <= cnf.variables; ++variable) {
            if (!values_.isOpen(variable) || standIns_[variable] == variable) continue;
            result.clauses.push_back({variable, -standInFor(variable)});
            result.clauses.push_back({-variable, standInFor(variable)});
        }
        return result;
    }

private:
    [[nodiscard]] int standInFor(int literal) const {
        const int standIn = standIns_[variableOf(literal)];
        if (standIn == variableOf(literal) || !values_.isOpen(standIn)) return literal;
        return standInFor(literal > 0 ? standIn : -standIn);
    }

    void fix(int literal) { isRefuted_ = isRefuted_ || !values_.assume(literal); }

    void probe(int variable) {
        if (!values_.isOpen(variable) || standIns_[variable] != variable) return;
        throwIfCancelled();
        const std::size_t start = values_.trail().size();
        const bool canBeTrue = values_.assume(variable);
        std::vector<int> ifTrue(values_.trail().begin() + static_cast<std::ptrdiff_t>(start) + 1,
                                values_.trail().end());
        values_.undoTo(start);
        if (!canBeTrue) return fix(-variable);
        if (!values_.assume(-variable)) ifTrue = {variable};
        std::vector<int> eitherWay;
        for (const int literal : ifTrue) {
            if (literal == variable || values_.isTrue(literal)) {
                eitherWay.push_back(literal);
            } else if (values_.isTrue(-literal) && standIns_[variableOf(literal)] == variableOf(literal)) {
                standIns_[variableOf(literal)] = literal > 0 ? variable : -variable;
            }
        }
        values_.undoTo(start);
        for (const int literal : eitherWay) fix(literal);
    }

    Propagator values_;
    /// By variable, a literal that equals it.
    std::vector<int> standIns_;
    bool isRefuted_;
};

}  // namespace

Cnf simplifiedCnf(Cnf cnf, const std::vector<bool>& isHelper) {
    constexpr int rounds = 2;
    normalise(cnf);
    for (int round = 0; round < rounds; ++round) {
        cnf = Prober(cnf, isHelper).rewritten(cnf);
        normalise(cnf);
    }
    return cnf;
}

}  // namespace fsmv
