// COMPUTE, a parameter as a bound, and PSL, asked of a random family in place of main's own specifications.
#pragma once

#include "trial.h"

namespace differential {

std::string printWithTiming(const Family& family, unsigned seed);

/// Compares each variant's row of the CSV report. With the engine `nusmv`, that program gives the answers,
/// and also checks the PSL of one variant as it is written.
std::string mismatchOfTiming(Workbench& bench, const Family& family, const Trial& trial, unsigned seed);

}  // namespace differential
