#include "engine/process_status.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <vector>

namespace fsmv {
namespace {

std::vector<pid_t> withDescendants(pid_t pid) {
    std::vector<pid_t> family{pid};
    for (std::size_t next = 0; next < family.size(); ++next) {
        std::ifstream children(fmt::format("/proc/{0}/task/{0}/children", family[next]));
        for (pid_t child = 0; children >> child;) family.push_back(child);
    }
    return family;
}

}  // namespace

std::size_t residentBytes(pid_t pid) {
    std::size_t bytes = 0;
    for (const pid_t member : withDescendants(pid)) {
        std::size_t pages = 0;
        std::ifstream(fmt::format("/proc/{}/statm", member)) >> pages >> pages;
        bytes += pages * sysconf(_SC_PAGESIZE);
    }
    return bytes;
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
