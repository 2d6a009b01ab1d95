#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "cli/application.h"

namespace {

struct Call {
    std::vector<std::string> arguments;
    sigset_t signalMask{};
    int exitCode = fsmv::EngineFailed;
};

void* run(void* untyped) {
    Call& call = *static_cast<Call*>(untyped);
    pthread_sigmask(SIG_SETMASK, &call.signalMask, nullptr);
    call.exitCode = fsmv::runCommand(call.arguments);
    return nullptr;
}

}  // namespace

// The work runs on a thread of its own only for the sake of its stack, which has room for every
// recursive pass at the limits in syntax/limits.h. Pages that it does not touch cost nothing.
int main(int argc, char** argv) {
    constexpr std::size_t stackBytes = std::size_t{1} << 30;
    std::ios::sync_with_stdio(false);
    // Tables and memos are freed and made again all the time, and each page that goes back to the system
    // costs a fault when it returns.
    constexpr int largestBlockKept = 32 << 20;
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, largestBlockKept);
    mallopt(M_TRIM_THRESHOLD, 2 * largestBlockKept);
    // Writing past a file size limit then fails with an error that we can report.
    std::signal(SIGXFSZ, SIG_IGN);
    // The next file to be opened would take the place of a closed stream. This one fails as that did.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
    Call call{{argv + 1, argv + argc}};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &call.signalMask);

    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stackBytes);
    pthread_t thread{};
    if (pthread_create(&thread, &attributes, run, &call) == 0) {
        pthread_join(thread, nullptr);
    } else {
        run(&call);
    }
    return call.exitCode;
}
