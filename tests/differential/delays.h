// NuSMV's COMPUTE on an explicit graph.
#pragma once

#include "variant.h"

namespace differential {

/// Each is by state.
struct DelayQuestion {
    std::vector<bool> isStart;
    std::vector<bool> isFinal;
    std::vector<bool> isFair;
};

/// `op` is `MIN` or `MAX`. The answer is a number, `infinity` or `undefined`.
std::string delayIn(const Variant& variant, const std::string& op, const DelayQuestion& question);

}  // namespace differential
