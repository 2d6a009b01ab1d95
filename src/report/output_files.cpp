#include "report/output_files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <optional>

#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

namespace fs = std::filesystem;

bool standardOutputIsUsed = false;
bool standardOutputIsUnread = false;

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

/// The names in /dev for what is open already.
bool isOpenStream(const fs::path& file) {
    return file.string().starts_with("/dev/std") || file.string().starts_with("/dev/fd/") ||
           file.string().starts_with("/proc/self/fd/");
}

/// Where the links lead, also if nothing is there yet.
fs::path targetOf(const fs::path& file) {
    constexpr int mostLinks = 40;
    std::error_code ignored;
    fs::path target = file;
    for (int links = 0; fs::is_symlink(target, ignored); ++links) {
        if (links == mostLinks) throw cannotWrite(file, std::strerror(ELOOP));
        target = folderOf(target) / fs::read_symlink(target, ignored);
    }
    return target;
}

std::optional<struct stat> statusOf(const fs::path& file) {
    struct stat status {};
    return stat(file.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

/// The same text for every name of one file.
std::string identityOf(const fs::path& file) {
    if (const auto status = statusOf(file)) return fmt::format("{}:{}", status->st_dev, status->st_ino);
    const fs::path target = targetOf(file);
    return identityOf(folderOf(target)) + '/' + target.filename().string();
}

int replaceWhole(const fs::path& target, std::string_view text, const std::optional<struct stat>& old) {
    const fs::path temporary = folderOf(target) / fmt::format(".fsmv-abstract-{}.tmp", getpid());
    const int descriptor =
        open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666);
    if (descriptor >= 0 && old) {
        // Only root can give a file away, and not every file system has modes.
        [[maybe_unused]] const int isOwnerKept = fchown(descriptor, old->st_uid, old->st_gid);
        fchmod(descriptor, old->st_mode & ALLPERMS);
    }
    int error = writeAndClose(descriptor, text);
    if (error == 0 && rename(temporary.c_str(), target.c_str()) != 0) error = errno;
    if (error != 0) unlink(temporary.c_str());
    return error;
}

}  // namespace

void OutputFiles::claim(const std::string& option, const fs::path& file) {
    if (file == "-") return;
    std::error_code ignored;
    for (const fs::path& input : inputs_) {
        if (fs::equivalent(file, input, ignored)) throw cannotWrite(file, "it is an input of this run");
    }
    if (fs::is_directory(file, ignored)) throw cannotWrite(file, "it is a folder");
    if (fs::is_character_file(file, ignored)) return;
    if (!isOpenStream(file) && !fs::is_other(file, ignored)) {
        if (access(folderOf(targetOf(file)).c_str(), W_OK) != 0)
            throw cannotWrite(file, std::strerror(errno));
        if (fs::equivalent(file, "/dev/stdout", ignored))
            throw cannotWrite(file, "the standard output goes there too");
    }
    if (const auto claim = claims_.emplace(identityOf(file), option).first; claim->second != option)
        throw cannotWrite(file, fmt::format("both {} and {} name it", claim->second, option));
}

void OutputFiles::write(const fs::path& file, std::string_view text) {
    if (file == "-") return writeToStandardOutput(text);
    const std::optional<struct stat> old = statusOf(file);
    int error = 0;
    if (isOpenStream(file) || (old && !S_ISREG(old->st_mode))) {
        error = writeAndClose(open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC), text);
    } else {
        const SignalsHeld held;
        error = replaceWhole(targetOf(file), text, old);
    }
    if (error != 0) throw cannotWrite(file, std::strerror(error));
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

bool isStandardOutputUnread() {
    return standardOutputIsUnread;
}

void writeToStandardOutput(std::string_view text) {
    standardOutputIsUsed = standardOutputIsUsed || !text.empty();
    const int error = writeAll(STDOUT_FILENO, text);
    standardOutputIsUnread = standardOutputIsUnread || error == EPIPE;
    if (error != 0 && error != EPIPE) throw cannotWrite("the standard output", std::strerror(error));
}

}  // namespace fsmv
