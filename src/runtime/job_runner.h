// Child processes that take a job on standard input and answer on standard output.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace fsmv {

struct RunLimits {
    std::size_t jobs = 1;
    std::optional<std::chrono::steady_clock::time_point> deadline{};
    std::optional<std::size_t> memoryBytes{};  ///< for each job
    std::vector<std::string> launcher{};       ///< put in front of each command
};

struct ProcessEnd {
    enum class Cause : std::uint8_t { Exited, Failed, OutOfMemory, Stopped };

    Cause cause = Cause::Exited;
    std::string detail{};  ///< why, unless it exited with status 0
    std::string errors{};  ///< the end of its standard error
};

struct ProcessRequest {
    std::vector<std::string> command;
    std::string input;
    std::function<void(std::string_view)> onLine;
    std::function<void(const ProcessEnd&)> onEnd;
};

/// Runs up to `jobs` jobs at once. All callbacks come from `run`, one at a time.
class JobRunner {
public:
    using Id = std::size_t;

    explicit JobRunner(RunLimits limits) : limits_(std::move(limits)) {}
    virtual ~JobRunner() = default;
    JobRunner(const JobRunner&) = delete;
    JobRunner& operator=(const JobRunner&) = delete;

    virtual Id submit(ProcessRequest request) = 0;
    /// The job ends as `Stopped`, if it has not ended yet.
    virtual void cancel(Id id) = 0;
    /// A job under a launcher would keep its place on the other machine.
    [[nodiscard]] bool canPause() const { return limits_.launcher.empty(); }
    /// A paused job keeps its memory and gives up its core. It must be resumed or cancelled for `run` to end.
    virtual void pause(Id id) = 0;
    virtual void resume(Id id) = 0;
    /// Cancels every job, now and later.
    virtual void stop(const std::string& reason) = 0;
    /// Ends every job without a callback, for when an exception has unwound what the callbacks refer to.
    virtual void abandon() = 0;
    /// Returns when no job is left. A cancellation of the run stops the jobs, and an exception abandons them.
    virtual void run() = 0;

    [[nodiscard]] virtual bool hasRoom() const = 0;
    [[nodiscard]] const RunLimits& limits() const { return limits_; }
    /// Why `stop` was called; empty if it was not.
    [[nodiscard]] virtual const std::string& stopReason() const = 0;

    /// Called about every 20 ms during `run`, if it is set.
    std::function<void()> onTick;

private:
    RunLimits limits_;
};

/// Each job is a child process, started without a shell. No process outlives the runner.
[[nodiscard]] std::unique_ptr<JobRunner> processRunner(RunLimits limits);

/// The file that `name` runs, through PATH if it has no slash.
[[nodiscard]] std::optional<std::string> findProgram(const std::string& name);

}  // namespace fsmv
