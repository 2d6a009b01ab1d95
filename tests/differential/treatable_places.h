// The places that a TREAT can name after IN, with what is read there.
#pragma once

#include <map>
#include <set>

#include "family.h"

namespace differential {

/// In the module's text before this feature. Besides the names read in a place, it has those in the DEFINEs
/// that are read there, which a TREAT must reach only if the DEFINE is just a name.
std::map<std::string, std::set<std::string>> namesReadByPlace(const Family& family, const std::string& module,
                                                              int feature);

}  // namespace differential
