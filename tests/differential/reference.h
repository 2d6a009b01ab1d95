// The reference: an explicit-state checker for CTL*, run on each variant.
#pragma once

#include <cstdint>
#include <map>

#include "family.h"

namespace differential {

/// Bit `k` stands for the variant in which feature `i` is on if bit `i` of `k` is.
using Variants = std::uint64_t;

struct Truth {
    Variants valid = 0;
    std::map<std::string, Variants> violating;
    Variants withoutInitialState = 0;
    Variants withDeadEnd = 0;
    Variants withoutFairPath = 0;
};

Truth decide(const Family& family);

}  // namespace differential
