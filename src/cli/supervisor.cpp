#include "cli/supervisor.h"

#include <fmt/core.h>
#include <pthread.h>

#include <csignal>

#include "runtime/process_status.h"
#include "syntax/cancellation.h"

namespace fsmv {
namespace {

using namespace std::chrono_literals;

constexpr auto watchInterval = 10ms;
/// What winding up may add to the memory limit.
constexpr std::size_t memoryAllowance = std::size_t{256} << 20;

void requestEnd(const char* reason) {
    const char* none = nullptr;
    cancellation::reason.compare_exchange_strong(none, reason);
}

void onInterrupt(int /*signal*/) {
    requestEnd(cancellation::interrupted.data());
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
}

Supervisor::~Supervisor() {
    {
        const std::lock_guard lock(mutex_);
        isDone_ = true;
    }
    wakeUp_.notify_one();
    thread_.join();
}

Supervisor::Phase::Phase(Supervisor& supervisor, const char* activity, Patience patience)
    : supervisor_(supervisor) {
    const std::lock_guard lock(supervisor.mutex_);
    supervisor.activity_ = activity;
    supervisor.patience_ = patience;
    supervisor.windingUpSince_.reset();
    supervisor.wasCancelled_ = false;
    supervisor.checkLimits();
    handleInterrupts(onInterrupt);
}

Supervisor::Phase::~Phase() {
    const std::lock_guard lock(supervisor_.mutex_);
    supervisor_.activity_ = nullptr;
    cancellation::isOverdue = false;
    handleInterrupts(SIG_DFL);
}

void Supervisor::watch() {
    std::unique_lock lock(mutex_);
    while (!wakeUp_.wait_for(lock, watchInterval, [this] { return isDone_; })) {
        checkLimits();
        if (activity_ != nullptr && cancellation::reason != nullptr) checkPhase();
    }
}

void Supervisor::checkLimits() {
    if (limits_.deadline && Clock::now() >= *limits_.deadline) requestEnd("the time limit was reached");
    if (!limits_.memoryBytes) return;
    bytesGrown_ = std::max(ownResidentBytes(), bytesAtStart_) - bytesAtStart_;
    if (bytesGrown_ > *limits_.memoryBytes) requestEnd("the memory limit was reached");
}

void Supervisor::checkPhase() {
    if (!windingUpSince_) windingUpSince_ = Clock::now();
    const auto waited = Clock::now() - *windingUpSince_;
    const auto isOver = [this](std::size_t allowance) {
        return limits_.memoryBytes && bytesGrown_ > *limits_.memoryBytes + allowance;
    };
    if (!wasCancelled_ && (waited >= patience_.untilCancelled || isOver(patience_.extraBytes)))
        cancellation::isOverdue = wasCancelled_ = true;
    if (waited >= patience_.untilEnded || isOver(memoryAllowance))
        giveUp_(fmt::format("{} while {}", cancellation::reason.load(), activity_));
}

}  // namespace fsmv
