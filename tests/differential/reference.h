// The reference: an explicit-state checker for CTL*, run on each variant.
#pragma once

#include <cstdint>
#include <map>

#include "family.h"
#include "forms.h"

namespace differential {

/// Bit `k` stands for the variant in which feature `i` is on if bit `i` of `k` is.
using Variants = std::uint64_t;
constexpr Variants allVariants = ~Variants{0};

inline Variants justVariant(Features on) {
    return Variants{1} << on;
}

/// The three sets are disjoint.
struct Verdicts {
    std::string section;
    Variants violating = 0;
    Variants vacuous = 0;
    Variants notApplicable = 0;
    /// Of a COMPUTE, by variant.
    std::map<Features, std::string> values;
};

struct Truth {
    Variants valid = 0;
    /// Valid or not. The sets that follow have only valid variants without a fault.
    Variants faulty = 0;
    std::map<std::string, Verdicts> specs;
    Variants withoutInitialState = 0;
    Variants withDeadEnd = 0;
    Variants withoutFairPath = 0;
    Forms forms;
};

/// The family is well formed.
Truth decide(const Family& family);

}  // namespace differential
