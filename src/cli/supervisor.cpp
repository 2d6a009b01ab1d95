#include "cli/supervisor.h"

#include <fmt/core.h>
#include <pthread.h>

#include <array>
#include <csignal>

#include "runtime/process_status.h"
#include "syntax/cancellation.h"

namespace fsmv {
namespace {

using namespace std::chrono_literals;

constexpr auto watchInterval = 10ms;
constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// A grace runs out this long after the run must end, or this far past the memory limit.
struct Expiry {
    Grace grace;
    std::chrono::milliseconds time;
    std::size_t excessBytes;
};
/// The manual promises a report within two seconds.
constexpr std::array<Expiry, 4> expiries{{{Grace::Working, 300ms, 0},
                                          {Grace::Concluding, 600ms, 32 * mebibyte},
                                          {Grace::Describing, 1100ms, 64 * mebibyte},
                                          {Grace::Counting, 1600ms, 256 * mebibyte}}};
constexpr auto lastChanceWithoutReport = 1800ms;
constexpr auto lastChanceForReport = 15s;
constexpr std::size_t bytesForLastChance = 256 * mebibyte;

void onInterrupt(int /*signal*/) {
    cancellation::request("interrupted");
}

void handleInterrupts(void (*handler)(int)) {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, handler);
}

}  // namespace

Supervisor::Supervisor(const RunLimits& limits, GiveUp giveUp)
    : limits_(limits),
      giveUp_(std::move(giveUp)),
      bytesAtStart_(limits.memoryBytes ? ownResidentBytes() : 0) {
    // The new thread inherits this mask. Signals must go to the working thread, which holds them at times.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    thread_ = std::thread(&Supervisor::watch, this);
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    handleInterrupts(onInterrupt);
}

Supervisor::~Supervisor() {
    {
        const std::lock_guard lock(mutex_);
        isDone_ = true;
    }
    wakeUp_.notify_one();
    thread_.join();
}

void Supervisor::watch() {
    std::optional<Clock::time_point> mustEndSince;
    std::unique_lock lock(mutex_);
    while (!wakeUp_.wait_for(lock, watchInterval, [this] { return isDone_; })) {
        const std::size_t allowed = limits_.memoryBytes ? bytesAtStart_ + *limits_.memoryBytes : 0;
        const std::size_t excessBytes =
            limits_.memoryBytes ? std::max(ownResidentBytes(), allowed) - allowed : 0;
        if (limits_.deadline && Clock::now() >= *limits_.deadline)
            cancellation::request("the time limit was reached");
        if (excessBytes > 0) cancellation::request("the memory limit was reached");
        if (cancellation::reason == nullptr) continue;
        if (!mustEndSince) mustEndSince = Clock::now();
        windUp(Clock::now() - *mustEndSince, excessBytes);
    }
}

void Supervisor::windUp(Clock::duration elapsed, std::size_t excessBytes) {
    for (const Expiry& expiry : expiries) {
        if (elapsed >= expiry.time || excessBytes > expiry.excessBytes) cancellation::expire(expiry.grace);
    }
    if (cancellation::graceLeft != Grace::Unlimited) return;
    if (!finalExcess_) finalExcess_ = excessBytes;
    if (elapsed >= (isReportAwaited_ ? lastChanceForReport : lastChanceWithoutReport) ||
        excessBytes > *finalExcess_ + bytesForLastChance)
        giveUp_(fmt::format("{} while {}", cancellation::reason.load(), cancellation::activity.load()));
}

}  // namespace fsmv
