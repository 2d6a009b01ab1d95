#pragma once

#include <string>
#include <vector>

namespace fsmv {

enum ExitCode : int {
    AllHold = 0,
    SomeViolated = 1,
    BadInput = 2,
    SomeUnknown = 3,
    EngineFailed = 4,
    NotStrictlyClean = 5
};

/// One run of the program, with every error reported on standard error.
[[nodiscard]] ExitCode runCommand(const std::vector<std::string>& arguments);

}  // namespace fsmv
