// The BuDDy library, which has one global set of variables and nodes in a process.
#pragma once

#include <bdd.h>

#include <cstddef>
#include <stdexcept>
#include <vector>

#include "syntax/operators.h"

namespace fsmv {

/// BuDDy ran out of nodes or memory, or was misused. No later result of it can be trusted.
class BddFailure : public std::runtime_error {
public:
    BddFailure(const std::string& message, bool outOfSpace)
        : std::runtime_error(message), outOfSpace_(outOfSpace) {}
    [[nodiscard]] bool outOfSpace() const { return outOfSpace_; }

private:
    bool outOfSpace_;
};

/// Starts BuDDy if need be, and makes sure that it has this many variables.
void useBddVariables(int count, int initialNodes = 10'000);

/// The hook for garbage collections, wherever no other is set.
void cancelIfDue(int isStarting, bddGbcStat* statistics);

/// Bounds the node table and its caches together.
void limitBddMemory(std::size_t bytes);

[[nodiscard]] inline bool isFalse(const bdd& set) {
    return set.id() == 0;
}
[[nodiscard]] inline bool isTrue(const bdd& set) {
    return set.id() == 1;
}
[[nodiscard]] inline bool same(const bdd& a, const bdd& b) {
    return a.id() == b.id();
}
[[nodiscard]] inline bdd literalOf(int variable, bool value) {
    return value ? bdd_ithvar(variable) : bdd_nithvar(variable);
}

/// The conjunction (`bddop_and`) or disjunction (`bddop_or`) of any number of operands.
[[nodiscard]] bdd combineAll(std::vector<bdd> operands, int operation);
[[nodiscard]] bdd connect(Op connective, std::vector<bdd> operands);

[[nodiscard]] std::vector<int> supportOf(const bdd& function);
[[nodiscard]] bdd variableSet(std::vector<int> variables);

/// The values for `variables` in a member of `set` with the fewest of them true. Among those, the
/// earlier variables are true, so the choice does not depend on the BDD's order.
[[nodiscard]] std::vector<bool> fewestTrue(bdd set, const std::vector<int>& variables);

}  // namespace fsmv
