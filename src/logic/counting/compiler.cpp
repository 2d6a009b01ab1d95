// Exhaustive DPLL with component caching: it decides a variable, propagates, and compiles each part of the
// rest. A part met before is not compiled again.
#include "logic/counting/compiler.h"

#include <algorithm>
#include <random>
#include <unordered_map>
#include <utility>

#include "logic/counting/preprocessing.h"
#include "logic/counting/propagator.h"
#include "syntax/cancellation.h"

namespace fsmv {
namespace {

/// The exclusive or of a random number for each variable and clause of a part. Two parts share it with a
/// chance of one in 2^128.
struct Fingerprint {
    std::uint64_t low = 0;
    std::uint64_t high = 0;

    void add(const Fingerprint& other) {
        low ^= other.low;
        high ^= other.high;
    }
    bool operator==(const Fingerprint&) const = default;
};

struct HashOfFingerprint {
    std::size_t operator()(const Fingerprint& fingerprint) const noexcept { return fingerprint.low; }
};

std::vector<Fingerprint> randomFingerprints(std::size_t count, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    std::vector<Fingerprint> fingerprints(count);
    for (Fingerprint& each : fingerprints) each = {random(), random()};
    return fingerprints;
}

/// Open variables that the open clauses connect.
struct Part {
    std::vector<int> variables;
    Fingerprint fingerprint{};
    int decision = 0;
};

class TooCostly : public std::exception {};

class Compiler {
public:
    Compiler(const Cnf& cnf, const std::vector<VariableUse>& uses, const IsTooCostly& isTooCostly)
        : uses_(uses),
          isTooCostly_(isTooCostly),
          values_(cnf),
          depths_(depthsInEliminationTree(cnf)),
          occurrences_(cnf.variables + 1),
          ofVariable_(randomFingerprints(cnf.variables + 1, 1)),
          ofClause_(randomFingerprints(values_.longClauses().size(), 2)),
          variableVisits_(cnf.variables + 1),
          clauseVisits_(ofClause_.size()),
          degrees_(cnf.variables + 1) {
        for (std::uint32_t clause = 0; clause < ofClause_.size(); ++clause) {
            for (const int literal : values_.longClauses()[clause])
                occurrences_[variableOf(literal)].push_back(clause);
        }
    }

    Dnnf run() {
        std::vector<int> all;
        for (int variable = 1; variable < std::ssize(occurrences_); ++variable) all.push_back(variable);
        std::vector<Dnnf::Branch> branches;
        if (!values_.isRefuted()) addBranch(all, 0, branches);
        graph_.add(branches);
        return std::move(graph_);
    }

private:
    int nodeFor(const Part& part) {
        if (const auto known = nodes_.find(part.fingerprint); known != nodes_.end()) return known->second;
        checkCost();
        std::vector<Dnnf::Branch> branches;
        for (const int literal : {-part.decision, part.decision}) {
            if (isHelper(part.decision) && !branches.empty()) break;
            const std::size_t start = values_.trail().size();
            if (values_.assume(literal)) addBranch(part.variables, start, branches);
            values_.undoTo(start);
        }
        return nodes_[part.fingerprint] = graph_.add(branches);
    }

    /// For the values on the trail from `start`, unless they leave `variables` without a solution.
    void addBranch(const std::vector<int>& variables, std::size_t start,
                   std::vector<Dnnf::Branch>& branches) {
        std::vector<int> free;
        std::vector<int> nodes;
        for (const Part& part : partsOf(variables, free)) {
            nodes.push_back(nodeFor(part));
            if (graph_.branchesOf(nodes.back()).empty()) return;
        }
        std::vector<int> literals;
        std::ranges::copy_if(
            std::span(values_.trail()).subspan(start), std::back_inserter(literals), [this](int literal) {
                return literal > 0 ? !isHelper(literal) : uses_[-literal] == VariableUse::Asked;
            });
        branches.push_back(graph_.stored({literals, free, nodes}));
    }

    std::vector<Part> partsOf(const std::vector<int>& variables, std::vector<int>& free) {
        ++visit_;
        std::vector<Part> parts;
        for (const int variable : variables) {
            if (!values_.isOpen(variable) || variableVisits_[variable] == visit_) continue;
            Part part = partAround(variable);
            if (part.variables.size() > 1) {
                parts.push_back(std::move(part));
            } else if (!isHelper(variable)) {
                free.push_back(variable);
            }
        }
        work_ += variables.size();
        return parts;
    }

    Part partAround(int first) {
        Part part;
        reach(first, part);
        for (std::size_t next = 0; next < part.variables.size(); ++next) {
            const int variable = part.variables[next];
            for (const int literal : {variable, -variable}) {
                for (const int other : values_.impliedBy(literal)) reach(variableOf(other), part);
                work_ += values_.impliedBy(literal).size();
            }
            for (const std::uint32_t clause : occurrences_[variable]) reachThrough(clause, part);
            work_ += occurrences_[variable].size();
        }
        part.decision = std::ranges::max(part.variables, {}, [this](int variable) {
            return std::tuple(!isHelper(variable), uses_[variable] != VariableUse::Implied,
                              -depths_[variable], degrees_[variable]);
        });
        return part;
    }

    void reach(int variable, Part& part) {
        if (!values_.isOpen(variable)) return;
        if (std::exchange(variableVisits_[variable], visit_) != visit_) {
            part.variables.push_back(variable);
            part.fingerprint.add(ofVariable_[variable]);
            degrees_[variable] = 0;
        }
        ++degrees_[variable];
    }

    void reachThrough(std::uint32_t clause, Part& part) {
        if (std::exchange(clauseVisits_[clause], visit_) == visit_) return;
        const Clause& literals = values_.longClauses()[clause];
        work_ += literals.size();
        if (std::ranges::any_of(literals, [this](int literal) { return values_.isTrue(literal); })) return;
        part.fingerprint.add(ofClause_[clause]);
        for (const int literal : literals) reach(variableOf(literal), part);
    }

    [[nodiscard]] bool isHelper(int variable) const { return uses_[variable] == VariableUse::Helper; }

    void checkCost() const {
        constexpr std::size_t bytesPerEntry = 56;
        throwIfCancelled();
        if (isTooCostly_(work_ + values_.work(), graph_.bytes() + bytesPerEntry * nodes_.size()))
            throw TooCostly();
    }

    const std::vector<VariableUse>& uses_;
    const IsTooCostly& isTooCostly_;
    Propagator values_;
    std::vector<int> depths_;
    std::vector<std::vector<std::uint32_t>> occurrences_;
    std::vector<Fingerprint> ofVariable_;
    std::vector<Fingerprint> ofClause_;
    // The search for parts that last came by.
    std::vector<std::size_t> variableVisits_;
    std::vector<std::size_t> clauseVisits_;
    std::size_t visit_ = 0;
    /// In how many open clauses each variable was then.
    std::vector<int> degrees_;
    std::unordered_map<Fingerprint, int, HashOfFingerprint> nodes_;
    Dnnf graph_;
    std::size_t work_ = 0;
};

}  // namespace

std::optional<Dnnf> compileCnf(const Cnf& cnf, const std::vector<VariableUse>& uses,
                               const IsTooCostly& isTooCostly) {
    std::vector<bool> isHelper;
    isHelper.reserve(uses.size());
    for (const VariableUse use : uses) isHelper.push_back(use == VariableUse::Helper);
    try {
        return Compiler(simplifiedCnf(cnf, isHelper), uses, isTooCostly).run();
    } catch (const TooCostly&) {
        return std::nullopt;
    }
}

}  // namespace fsmv
