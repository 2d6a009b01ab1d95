#include "syntax/cancellation.h"

#include <utility>

namespace fsmv {
namespace cancellation {
namespace {

std::size_t simulatedInterval = SIZE_MAX;

/// Makes a phase the current one for as long as it lives.
class Phase {
public:
    Phase(Grace grace, const char* doing)
        : outerGrace_(std::exchange(currentGrace, grace)), outerActivity_(activity.exchange(doing)) {}
    ~Phase() {
        currentGrace = outerGrace_;
        activity = outerActivity_;
    }
    Phase(const Phase&) = delete;
    Phase& operator=(const Phase&) = delete;

private:
    Grace outerGrace_;
    const char* outerActivity_;
};

}  // namespace

void request(const char* why) {
    const char* none = nullptr;
    reason.compare_exchange_strong(none, why);
}

void expire(Grace grace) {
    if (grace >= graceLeft && grace != Grace::Unlimited)
        graceLeft = static_cast<Grace>(static_cast<int>(grace) + 1);
}

void simulateLimit(std::size_t check, std::size_t interval) {
    checksUntilSimulatedLimit = check;
    simulatedInterval = interval;
}

void reachSimulatedLimit() {
    checksUntilSimulatedLimit = simulatedInterval;
    request("a simulated limit was reached");
    expire(graceLeft);
}

}  // namespace cancellation

std::optional<std::string> withinGrace(Grace grace, const char* activity, const std::function<void()>& work) {
    try {
        const cancellation::Phase phase(grace, activity);
        throwIfCancelled();
        work();
        return std::nullopt;
    } catch (const Cancelled& cause) {
        return std::string(cause.what()) + " while " + activity;
    }
}

}  // namespace fsmv
