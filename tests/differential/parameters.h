// A family with two parameters in the place of some of its terms. The reference gets it with their values put
// in.
#pragma once

#include "trial.h"

namespace differential {

/// `seed` chooses the parameters' types and places.
std::string mismatchWithParameters(Workbench& bench, const Family& family, const Trial& trial, unsigned seed);

/// The text that the product gets.
std::string printWithParameters(const Family& family, unsigned seed);

}  // namespace differential
