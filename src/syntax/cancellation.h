// How a limit or Ctrl-C reaches work that is under way. Another thread or a signal handler sets the flags.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

namespace fsmv {

class Cancelled : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// How long work may go on once the run must end. The graces run out in this order, so that each step towards
/// the report has time left when the one before it is cancelled.
enum class Grace : std::uint8_t { Working, Concluding, Describing, Counting, Unlimited };

namespace cancellation {

/// Why the run must end; null until it must. Whoever runs jobs should stop them, and wind up.
inline std::atomic<const char*> reason{nullptr};
/// The shortest grace that has not run out.
inline std::atomic<Grace> graceLeft{Grace::Working};
/// What the working thread is doing, to follow "while" in a message, and the grace that it has.
inline std::atomic<const char*> activity{"starting"};
inline Grace currentGrace = Grace::Unlimited;

/// The first reason stays. It is safe in a signal handler.
void request(const char* why);
void expire(Grace grace);

/// For tests: a limit strikes at this check for a cancellation, and one more grace runs out after each
/// `interval`.
void simulateLimit(std::size_t check, std::size_t interval);
inline std::size_t checksUntilSimulatedLimit = SIZE_MAX;
void reachSimulatedLimit();

}  // namespace cancellation

/// Cheap enough for any loop whose length the input decides.
inline void throwIfCancelled() {
    using namespace cancellation;
    if (--checksUntilSimulatedLimit == 0) reachSimulatedLimit();
    if (currentGrace < graceLeft.load(std::memory_order_acquire)) throw Cancelled(reason.load());
}

/// Does `work`, unless its grace runs out first. It then returns why, as in "interrupted while checking".
std::optional<std::string> withinGrace(Grace grace, const char* activity, const std::function<void()>& work);

}  // namespace fsmv
