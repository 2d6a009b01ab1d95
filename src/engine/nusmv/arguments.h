// The arguments that a user may add to NuSMV's command line.
#pragma once

#include <string>
#include <vector>

namespace fsmv {

/// Refuses a flag under which NuSMV's verdicts do not answer our questions. NuSMV judges the other flags.
void checkNuSmvArguments(const std::vector<std::string>& arguments);

}  // namespace fsmv
