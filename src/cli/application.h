#pragma once

#include <string>
#include <vector>

#include "cli/endings.h"

namespace fsmv {

/// One run of the program, with every error reported on standard error.
[[nodiscard]] ExitCode runCommand(std::vector<std::string> arguments);

}  // namespace fsmv
