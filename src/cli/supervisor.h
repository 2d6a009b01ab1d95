// Holds this process to --timeout, --memory and Ctrl-C.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "runtime/job_runner.h"

namespace fsmv {

/// Once the run must end, it lets one `Grace` after another run out. If the work does not notice even that,
/// the process ends.
class Supervisor {
public:
    /// Reports the reason and the activity, and ends the process. It is called from another thread.
    using GiveUp = std::function<void(const std::string&)>;

    Supervisor(const RunLimits& limits, GiveUp giveUp);
    ~Supervisor();
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;

    /// From now on there is a report to lose, so a busy machine gets longer before the process is ended.
    void awaitReport() { isReportAwaited_ = true; }

private:
    using Clock = std::chrono::steady_clock;

    void watch();
    void windUp(Clock::duration elapsed, std::size_t excessBytes);

    RunLimits limits_;
    GiveUp giveUp_;
    std::size_t bytesAtStart_;
    /// By how much the memory limit was passed when the last grace ran out.
    std::optional<std::size_t> finalExcess_;
    std::atomic<bool> isReportAwaited_ = false;
    std::mutex mutex_;
    std::condition_variable wakeUp_;
    bool isDone_ = false;
    std::thread thread_;
};

}  // namespace fsmv
