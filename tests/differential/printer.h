#pragma once

#include "family.h"

namespace differential {

std::string print(const Family& family);
/// The base model as a plain NuSMV model, in which each `f.fA` is a constant.
std::string printBase(const Family& family, Features on);

}  // namespace differential
