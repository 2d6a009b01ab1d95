#include "report/output_files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

namespace fs = std::filesystem;

bool standardOutputIsUsed = false;

InputError cannotWrite(const fs::path& file, std::string_view cause) {
    return InputError(fmt::format("cannot write {}: {}", file.string(), cause));
}

/// 0, or the number of the error.
int writeAll(int descriptor, std::string_view text) {
    while (!text.empty()) {
        const ssize_t count = ::write(descriptor, text.data(), text.size());
        if (count < 0 && errno != EINTR) return errno;
        text.remove_prefix(std::max<ssize_t>(count, 0));
    }
    return 0;
}

int writeAndClose(int descriptor, std::string_view text) {
    if (descriptor < 0) return errno;
    const int error = writeAll(descriptor, text);
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// Ctrl-C waits while a temporary file exists.
class SignalsHeld {
public:
    SignalsHeld() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
        pthread_sigmask(SIG_BLOCK, &held, &before_);
    }
    ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
    SignalsHeld(const SignalsHeld&) = delete;
    SignalsHeld& operator=(const SignalsHeld&) = delete;

private:
    sigset_t before_{};
};

fs::path folderOf(const fs::path& file) {
    return file.has_parent_path() ? file.parent_path() : ".";
}

}  // namespace

void OutputFiles::checkWritable(const fs::path& file) const {
    if (file == "-") return;
    std::error_code ignored;
    for (const fs::path& input : inputs_) {
        if (fs::equivalent(file, input, ignored)) throw cannotWrite(file, "it is an input of this run");
    }
    if (fs::is_directory(file, ignored)) throw cannotWrite(file, "it is a folder");
    if (!fs::is_other(file, ignored) && access(folderOf(file).c_str(), W_OK) != 0)
        throw cannotWrite(file, std::strerror(errno));
}

void OutputFiles::write(const fs::path& file, std::string_view text) const {
    if (file == "-") return writeToStandardOutput(text);
    checkWritable(file);
    std::error_code ignored;
    // A device or a pipe cannot be replaced, and neither can the links to them in /dev.
    if (fs::is_other(file, ignored) || file.string().starts_with("/dev/std") ||
        file.string().starts_with("/dev/fd/")) {
        if (const int error = writeAndClose(open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC), text))
            throw cannotWrite(file, std::strerror(error));
        return;
    }
    const SignalsHeld held;
    const fs::path temporary = folderOf(file) / fmt::format(".fsmv-abstract-{}.tmp", getpid());
    int error = writeAndClose(open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666), text);
    if (error == 0 && rename(temporary.c_str(), file.c_str()) != 0) error = errno;
    if (error == 0) return;
    unlink(temporary.c_str());
    throw cannotWrite(file, std::strerror(error));
}

void OutputFiles::makeFolder(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error)
        throw InputError(fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
}

bool hasWrittenToStandardOutput() {
    return standardOutputIsUsed;
}

void writeToStandardOutput(std::string_view text) {
    standardOutputIsUsed = standardOutputIsUsed || !text.empty();
    if (const int error = writeAll(STDOUT_FILENO, text))
        throw cannotWrite("the standard output", std::strerror(error));
}

}  // namespace fsmv
