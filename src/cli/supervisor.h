// Holds this process to --timeout, --memory and Ctrl-C.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "runtime/job_runner.h"

namespace fsmv {

/// Once the run must end, each phase gets a moment to wind up. Then it gets a `Cancelled`, and if it does not
/// notice even that, the process ends. Between phases Ctrl-C acts as in any program.
class Supervisor {
public:
    using Duration = std::chrono::milliseconds;
    struct Patience {
        Duration untilCancelled;
        Duration untilEnded;
        std::size_t extraBytes = 0;  ///< past the memory limit, before it is cancelled
    };
    /// Reports the reason and the phase, and ends the process. It is called from another thread.
    using GiveUp = std::function<void(const std::string&)>;

    Supervisor(const RunLimits& limits, GiveUp giveUp);
    ~Supervisor();
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;

    class Phase {
    public:
        /// `activity` follows "while" in messages.
        Phase(Supervisor& supervisor, const char* activity, Patience patience);
        ~Phase();
        Phase(const Phase&) = delete;
        Phase& operator=(const Phase&) = delete;

    private:
        Supervisor& supervisor_;
    };

private:
    using Clock = std::chrono::steady_clock;

    void watch();
    void checkLimits();
    void checkPhase();

    RunLimits limits_;
    GiveUp giveUp_;
    std::size_t bytesAtStart_;
    std::size_t bytesGrown_ = 0;
    std::mutex mutex_;
    std::condition_variable wakeUp_;
    bool isDone_ = false;
    const char* activity_ = nullptr;
    Patience patience_{};
    std::optional<Clock::time_point> windingUpSince_;
    bool wasCancelled_ = false;
    std::thread thread_;
};

}  // namespace fsmv
