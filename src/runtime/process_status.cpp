#include "runtime/process_status.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <vector>

namespace fsmv {
namespace {

std::vector<pid_t> withDescendants(pid_t pid) {
    std::vector<pid_t> family{pid};
    for (std::size_t next = 0; next < family.size(); ++next) {
        // Each thread lists the children that it started. A process can end while we look.
        std::error_code gone;
        for (std::filesystem::directory_iterator thread(fmt::format("/proc/{}/task", family[next]), gone),
             end;
             !gone && thread != end; thread.increment(gone)) {
            std::ifstream children(thread->path() / "children");
            for (pid_t child = 0; children >> child;) family.push_back(child);
        }
    }
    return family;
}

bool isPrivileged(pid_t pid) {
    std::error_code error;
    static_cast<void>(std::filesystem::read_symlink(fmt::format("/proc/{}/exe", pid), error));
    return error == std::errc::permission_denied;
}

bool isStoppedByTerminal(pid_t pid) {
    constexpr int stateField = 3;
    constexpr int stopSignalField = 52;
    std::string line;
    std::getline(std::ifstream(fmt::format("/proc/{}/stat", pid)), line);
    // The state follows the program's name, which is in brackets and can hold anything.
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    std::string field;
    if (!(fields >> field) || field != "T") return false;
    for (int number = stateField; number < stopSignalField; ++number) fields >> field;
    // The signal of a privileged program such as sudo is hidden. Any other stop is meant, and will be undone.
    return field == std::to_string(SIGTTIN) || field == std::to_string(SIGTTOU) || isPrivileged(pid);
}

std::size_t bytesOfProcess(pid_t pid) {
    std::size_t pages = 0;
    std::ifstream(fmt::format("/proc/{}/statm", pid)) >> pages >> pages;
    return pages * sysconf(_SC_PAGESIZE);
}

}  // namespace

std::size_t residentBytes(pid_t pid) {
    std::size_t bytes = 0;
    for (const pid_t member : withDescendants(pid)) bytes += bytesOfProcess(member);
    return bytes;
}

std::size_t ownResidentBytes() {
    return bytesOfProcess(getpid());
}

bool waitsForTerminal(pid_t pid) {
    return std::ranges::any_of(withDescendants(pid), isStoppedByTerminal);
}

std::string describeSignal(int signal) {
    return fmt::format("it was ended by signal {} ({})", signal, strsignal(signal));
}

std::string describeExit(int status) {
    return fmt::format("it exited with status {}", status);
}

bool describesCrash(const std::string& description) {
    constexpr int shellStatusOfSignals = 128;
    return std::ranges::any_of(std::array{SIGSEGV, SIGBUS, SIGABRT}, [&](int signal) {
        return description == describeSignal(signal) ||
               description == describeExit(shellStatusOfSignals + signal);
    });
}

}  // namespace fsmv
