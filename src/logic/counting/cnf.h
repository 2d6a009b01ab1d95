#pragma once

#include <cstddef>
#include <cstdlib>
#include <vector>

namespace fsmv {

/// As in DIMACS, a literal is a variable from 1, or its negative.
using Clause = std::vector<int>;

struct Cnf {
    int variables = 0;
    std::vector<Clause> clauses{};
};

[[nodiscard]] inline int variableOf(int literal) {
    return std::abs(literal);
}

/// For tables by literal, which need `2 * variables + 2` entries.
[[nodiscard]] inline std::size_t slotOf(int literal) {
    return 2 * static_cast<std::size_t>(variableOf(literal)) + (literal < 0 ? 1 : 0);
}

}  // namespace fsmv
