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

/// Runs up to `jobs` processes at once, without a shell. All callbacks come from `run`, one at a time.
/// No process outlives the runner.
class JobRunner {
public:
    using Id = std::size_t;

    explicit JobRunner(RunLimits limits);
    ~JobRunner();
    JobRunner(const JobRunner&) = delete;
    JobRunner& operator=(const JobRunner&) = delete;

    Id submit(ProcessRequest request);
    /// The job ends as `Stopped`, if it has not ended yet.
    void cancel(Id id);
    /// A job under a launcher would keep its place on the other machine.
    [[nodiscard]] bool canPause() const { return limits().launcher.empty(); }
    /// A paused job keeps its memory and gives up its core. It must be resumed or cancelled for `run` to end.
    void setPaused(Id id, bool isPaused);
    /// Cancels every job, now and later.
    void stop(const std::string& reason);

    /// Ends every job without a callback, for when an exception has unwound what the callbacks refer to.
    void abandon();
    /// Returns when no job is left. A cancellation of the run stops the jobs, and an exception abandons them.
    void run();

    /// Called about every 20 ms during `run`.
    void onTick(std::function<void()> callback);
    [[nodiscard]] bool hasRoom() const;
    [[nodiscard]] const RunLimits& limits() const;
    /// Why `stop` was called; empty if it was not.
    [[nodiscard]] const std::string& stopReason() const;

private:
    class State;
    std::unique_ptr<State> state_;
};

/// The file that `name` runs, through PATH if it has no slash.
[[nodiscard]] std::optional<std::string> findProgram(const std::string& name);

}  // namespace fsmv
