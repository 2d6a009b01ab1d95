// What NuSMV refuses only once it evaluates a model: a case that is not exhaustive, a division by zero,
// a value out of range. Bounds on values clear most expressions of all three.
#pragma once

#include "model/model.h"

namespace fsmv {

/// What is known of a suspect beside its text.
struct Circumstances {
    /// The features that it belongs to.
    Expr presence;
    /// Each EXTENDed variable that it reads has a value of its variant. No other state exists.
    Expr assumed;
    /// The same for the variable that it assigns, which it must make true.
    Expr required;
};

struct Suspects {
    /// The assignments that may fail or leave their variable's type, and as constraints the other conditions
    /// that may fail, with the variables that they read.
    Model model;
    /// For each of those assignments, and then each constraint.
    std::vector<Circumstances> circumstances;
};

[[nodiscard]] Suspects suspectsIn(const Family& family);

/// Whether every value that `value` can have is one of `variable`'s, going by its form.
[[nodiscard]] bool staysWithin(Expr value, const Variable& variable,
                               const ExprMap<const Variable*>& declarations);

}  // namespace fsmv
