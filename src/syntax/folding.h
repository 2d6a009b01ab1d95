// What TRUE and FALSE do to the node above them. Text as written and flat terms share these rules.
#pragma once

#include "syntax/cases.h"

namespace fsmv {

/// The branches that can be taken: none has the guard FALSE, and none follows a default.
[[nodiscard]] inline std::vector<CaseBranch> liveBranches(const std::vector<CaseBranch>& branches) {
    std::vector<CaseBranch> live;
    for (const CaseBranch& branch : branches) {
        if (branch.isDefault() || !branch.guard.is(Op::False)) live.push_back(branch);
        if (branch.isDefault()) break;
    }
    return live;
}

/// The operands that an `&` or `|` depends on: a constant that decides it, or else all that are no constants.
[[nodiscard]] inline Exprs liveOperands(Op connective, std::span<const Expr> operands) {
    FSMV_ASSERT(isAnyOf(connective, Op::And, Op::Or));
    Exprs live;
    for (const Expr operand : operands) {
        if (operand.is(connective == Op::And ? Op::False : Op::True)) return {operand};
        if (!isAnyOf(operand->op, Op::True, Op::False)) live.push_back(operand);
    }
    return live;
}

}  // namespace fsmv
