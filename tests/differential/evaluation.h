// The values of flat terms.
#pragma once

#include <functional>

#include "family.h"

namespace differential {

using Values = std::vector<int>;

/// A state, the step out of it and the state after. The last two are absent where a term cannot read them.
struct Moment {
    const Values* state;
    const Values* inputs = nullptr;
    const Values* next = nullptr;
};

/// Gives the set of a term's values, as a bit mask.
using Evaluation = std::function<unsigned(const Moment&)>;
constexpr unsigned maskOfTrue = 2;
/// These two pass through the branches of a case, and through nothing else.
constexpr unsigned maskOfUnassigned = 1U << 8;
constexpr unsigned maskOfFault = 1U << 9;

Evaluation compile(const Term& term);
bool canFail(const Term& term);

}  // namespace differential
