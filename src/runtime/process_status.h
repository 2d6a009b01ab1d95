// What the system tells of a child process and its descendants.
#pragma once

#include <sys/types.h>

#include <string>

namespace fsmv {

/// Of a process and its descendants, which a wrapper script makes the ones that matter.
[[nodiscard]] std::size_t residentBytes(pid_t pid);
/// Of this process alone.
[[nodiscard]] std::size_t ownResidentBytes();

/// Whether a process or a descendant was stopped for using the terminal from the background.
[[nodiscard]] bool waitsForTerminal(pid_t pid);

[[nodiscard]] std::string describeSignal(int signal);
[[nodiscard]] std::string describeExit(int status);
/// Whether one of those descriptions is of a crash, of the process itself or behind a shell or a launcher.
[[nodiscard]] bool describesCrash(const std::string& description);

}  // namespace fsmv
