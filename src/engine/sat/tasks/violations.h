// The variants that violate one specification.
#pragma once

#include "runtime/job.h"

namespace fsmv {

struct ViolationSearch {
    /// It has one specification, which a single path can violate.
    Model model;
    Tactic tactic = Tactic::Balanced;
    /// Told of each counterexample, and of the variants that it is the first to refute.
    std::function<void(const Trace&, Expr)> onFound = [](const Trace&, Expr) {};
};

/// Goes on for about this much work. At its end it gives the violating variants, as a condition on features.
using SearchUnderWay = std::function<std::optional<Expr>(std::size_t allowance)>;

/// Each counterexample takes out all variants that can run it, and the provers go on with what they have
/// learnt until the rest is safe.
[[nodiscard]] SearchUnderWay startSearch(ViolationSearch search);

}  // namespace fsmv
