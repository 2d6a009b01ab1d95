// The branches of an `Op::Case` or `Op::Conditional`, written or flat.
#pragma once

#include <algorithm>

#include "syntax/expr.h"

namespace fsmv {

struct CaseBranch {
    Expr guard;  ///< null for the last value of a `Conditional`
    Expr value;

    [[nodiscard]] bool isDefault() const { return !guard || guard.is(Op::True); }
};

[[nodiscard]] inline std::vector<CaseBranch> branchesOf(std::span<const Expr> operands) {
    std::vector<CaseBranch> branches;
    branches.reserve(operands.size() / 2 + 1);
    for (std::size_t i = 0; i + 1 < operands.size(); i += 2)
        branches.push_back({operands[i], operands[i + 1]});
    if (operands.size() % 2 == 1) branches.push_back({{}, operands.back()});
    return branches;
}

[[nodiscard]] inline std::vector<CaseBranch> branchesOf(Expr choice) {
    FSMV_ASSERT(isAnyOf(choice->op, Op::Case, Op::Conditional));
    return branchesOf(choice->operands);
}

/// The same, with the branches of a default that is a case itself in the place of that default.
[[nodiscard]] inline std::vector<CaseBranch> splicedBranchesOf(Expr choice) {
    std::vector<CaseBranch> branches = branchesOf(choice);
    while (branches.back().isDefault() && branches.back().value.is(Op::Case)) {
        const std::vector<CaseBranch> inner = branchesOf(branches.back().value);
        branches.pop_back();
        branches.insert(branches.end(), inner.begin(), inner.end());
    }
    return branches;
}

/// For building a result from the last branch up.
[[nodiscard]] inline std::vector<CaseBranch> branchesFromLast(Expr choice) {
    std::vector<CaseBranch> branches = branchesOf(choice);
    std::ranges::reverse(branches);
    return branches;
}

[[nodiscard]] inline Exprs operandsOf(const std::vector<CaseBranch>& branches) {
    Exprs operands;
    for (const auto& [guard, value] : branches) {
        if (guard) operands.push_back(guard);
        operands.push_back(value);
    }
    return operands;
}

/// A written case with these branches, and then `TRUE : otherwise`. With no branches, just `otherwise`.
[[nodiscard]] inline Expr writtenCase(std::vector<CaseBranch> branches, Expr otherwise, Location where) {
    if (branches.empty()) return otherwise;
    branches.push_back({written(Op::True, {}, otherwise->where), otherwise});
    return written(Op::Case, operandsOf(branches), where);
}

/// A written choice with `change` applied to each value.
[[nodiscard]] inline Expr mapValues(Expr choice, const std::function<Expr(Expr)>& change) {
    std::vector<CaseBranch> branches = branchesOf(choice);
    for (CaseBranch& branch : branches) branch.value = change(branch.value);
    return written(choice->op, operandsOf(branches), choice->where);
}

}  // namespace fsmv
