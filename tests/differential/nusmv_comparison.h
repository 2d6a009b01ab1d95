// NuSMV's own verdicts against the reference. Each function says what is wrong, and gives an empty string if
// nothing is.
#pragma once

#include "trial.h"

namespace differential {

bool hasNuSmv();
/// On every file that the product emits for these variants.
std::string mismatchOfEmittedFiles(Workbench& bench, const Family& family, const Truth& truth,
                                   const Selection& selection);
/// On the base model as the generator wrote it. This tests the reference, and does not run the product.
std::string mismatchOfBaseModel(Workbench& bench, const Family& family);

}  // namespace differential
