// How a run ends: its exit code, and what it says in place of a report.
#pragma once

#include "report/junit.h"
#include "syntax/diagnostic.h"

namespace fsmv {

enum ExitCode : int {
    AllHold = 0,
    SomeViolated = 1,
    BadInput = 2,
    SomeUnknown = 3,
    EngineFailed = 4,
    NotStrictlyClean = 5
};

struct Ending {
    ExitCode code = AllHold;
    std::optional<RunTrouble> trouble{};
};

[[nodiscard]] Ending endingOf(const Summary& summary);
/// For a run that would otherwise pass.
[[nodiscard]] Ending strictEndingOf(const Summary& summary);

/// On standard error, and in each form that the `arguments` ask for, even if those are what is wrong.
void reportError(const InputError& error, const std::vector<std::string>& arguments);

}  // namespace fsmv
