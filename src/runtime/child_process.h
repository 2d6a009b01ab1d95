// One child process with its pipes. Boost.Process is slow to compile, so only the job runner includes this.
#pragma once

// Boost 1.74's Asio needs this first.
#include <utility>
// clang-format off
#include <boost/version.hpp>
// clang-format on

#include <boost/asio/write.hpp>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#if BOOST_VERSION >= 108600
#include <boost/process/v1/args.hpp>
#include <boost/process/v1/async_pipe.hpp>
#include <boost/process/v1/child.hpp>
#include <boost/process/v1/exe.hpp>
#include <boost/process/v1/extend.hpp>
#include <boost/process/v1/io.hpp>
namespace process = boost::process::v1;
#else
#include <boost/process/args.hpp>
#include <boost/process/async_pipe.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/io.hpp>
namespace process = boost::process;
#endif

#include <array>
#include <csignal>

#include "runtime/job_runner.h"
#include "runtime/process_status.h"

namespace fsmv::jobs {

namespace asio = boost::asio;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using Cause = ProcessEnd::Cause;

inline constexpr std::size_t mostOutput = std::size_t{512} << 20;
inline constexpr std::size_t errorsKept = 4096;
inline constexpr auto terminalCheckInterval = 250ms;

class Child : public std::enable_shared_from_this<Child> {
public:
    Child(asio::io_context& events, ProcessRequest request)
        : request_(std::move(request)),
          input_(events),
          output_{process::async_pipe(events)},
          errors_{process::async_pipe(events)} {
        // A sibling that inherited our end of a pipe would keep it from ever closing.
        for (const process::async_pipe* pipe : {&input_, &output_.pipe, &errors_.pipe}) {
            fcntl(pipe->native_source(), F_SETFD, FD_CLOEXEC);
            fcntl(pipe->native_sink(), F_SETFD, FD_CLOEXEC);
        }
    }

    void start(const std::vector<std::string>& launcher) {
        std::vector<std::string> words = launcher;
        words.insert(words.end(), request_.command.begin(), request_.command.end());
        program_ = words.front();
        // A launcher has to tell its scheduler, so it gets a signal that it can catch.
        firstSignal_ = launcher.empty() ? SIGKILL : SIGTERM;
        const auto inChild = [signal = firstSignal_](auto&) {
            setpgid(0, 0);
            prctl(PR_SET_PDEATHSIG, signal);
            std::signal(SIGPIPE, SIG_DFL);
        };
        try {
            process::child child(process::exe = findProgram(words.front()).value_or(words.front()),
                                 process::args = std::vector(words.begin() + 1, words.end()),
                                 (process::std_in < input_), (process::std_out > output_.pipe),
                                 (process::std_err > errors_.pipe), process::extend::on_exec_setup = inChild);
            pid_ = child.id();
            child.detach();
        } catch (const std::system_error& error) {
            return end(Cause::Failed,
                       fmt::format("cannot start {}: {}", words.front(), error.code().message()));
        }
        asio::async_write(input_, asio::buffer(request_.input),
                          [self = shared_from_this()](auto, auto) { self->input_.close(); });
        read(output_);
        read(errors_);
    }

    void end(Cause cause, std::string detail) {
        if (forcedEnd_) return;
        forcedEnd_ = {cause, std::move(detail)};
        endedAt_ = Clock::now();
        if (pid_ <= 0) return;
        kill(-pid_, firstSignal_);
        // A stopped process takes SIGTERM only when it runs again.
        kill(-pid_, SIGCONT);
    }

    /// Takes SIGSTOP or SIGCONT.
    void signalPause(int signal) {
        isPaused_ = signal == SIGSTOP;
        if (pid_ > 0 && !forcedEnd_) kill(-pid_, signal);
    }
    [[nodiscard]] bool isPaused() const { return isPaused_; }

    void checkMemory(std::size_t limit) {
        if (pid_ > 0 && residentBytes(pid_) > limit)
            end(Cause::OutOfMemory, fmt::format("it passed the memory limit of {} MiB", limit >> 20));
    }

    /// How the process ended, once it has and its output is read.
    std::optional<ProcessEnd> reap() {
        if (pid_ <= 0) return forcedEnd_;
        checkTerminal();
        if (forcedEnd_ && Clock::now() > endedAt_ + 3s) kill(-pid_, SIGKILL);
        siginfo_t info{};
        // Until it is reaped its number cannot be reused, so it is safe to kill the rest of its group.
        if (waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid == 0)
            return std::nullopt;
        kill(-pid_, SIGKILL);
        if (!forcedEnd_ && !pipesClosed()) return std::nullopt;
        waitpid(std::exchange(pid_, 0), nullptr, 0);
        ProcessEnd result = forcedEnd_.value_or(ProcessEnd{});
        if (!forcedEnd_ && info.si_code != CLD_EXITED) {
            result = {Cause::Failed, describeSignal(info.si_status)};
        } else if (!forcedEnd_ && info.si_status != 0) {
            result = {Cause::Failed, describeExit(info.si_status)};
        }
        result.errors = errors_.text;
        forcedEnd_ = result;
        input_.close();
        output_.pipe.close();
        errors_.pipe.close();
        return result;
    }

    [[nodiscard]] bool pipesClosed() const { return output_.closed && errors_.closed; }
    [[nodiscard]] const ProcessRequest& request() const { return request_; }

private:
    struct Stream {
        process::async_pipe pipe;
        std::array<char, 1 << 16> block{};
        std::string text{};
        bool closed = false;
    };

    /// A job is in a process group of its own, so the terminal stops it for good at a prompt.
    void checkTerminal() {
        if (forcedEnd_ || isPaused_ || Clock::now() < nextTerminalCheck_) return;
        nextTerminalCheck_ = Clock::now() + terminalCheckInterval;
        if (!waitsForTerminal(pid_)) return;
        end(Cause::Failed,
            fmt::format("{} stopped to use the terminal, which a job cannot do; a launcher must "
                        "not ask for a password or a confirmation",
                        program_));
    }

    void read(Stream& stream) {
        stream.pipe.async_read_some(asio::buffer(stream.block),
                                    [self = shared_from_this(), &stream](auto error, std::size_t size) {
                                        stream.closed = static_cast<bool>(error);
                                        if (stream.closed) return;
                                        self->take(stream, {stream.block.data(), size});
                                        self->read(stream);
                                    });
    }

    void take(Stream& stream, std::string_view bytes) {
        received_ += bytes.size();
        if (received_ > mostOutput)
            end(Cause::Failed, fmt::format("it printed more than {} MiB", mostOutput >> 20));
        if (forcedEnd_) return;
        if (&stream == &errors_) {
            stream.text += bytes;
            stream.text.erase(0, stream.text.size() - std::min(stream.text.size(), errorsKept));
            return;
        }
        for (std::size_t end = 0; !forcedEnd_ && (end = bytes.find('\n')) != std::string_view::npos;
             bytes.remove_prefix(end + 1)) {
            request_.onLine(std::exchange(stream.text, {}).append(bytes.substr(0, end)));
        }
        stream.text += bytes;
    }

    ProcessRequest request_;
    std::string program_;
    process::async_pipe input_;
    Stream output_;
    Stream errors_;
    pid_t pid_ = 0;
    int firstSignal_ = SIGKILL;
    bool isPaused_ = false;
    std::size_t received_ = 0;
    std::optional<ProcessEnd> forcedEnd_;
    Clock::time_point endedAt_;
    Clock::time_point nextTerminalCheck_ = Clock::now() + terminalCheckInterval;
};

}  // namespace fsmv::jobs
