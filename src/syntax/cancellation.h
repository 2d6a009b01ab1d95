// How a limit or Ctrl-C reaches work that is under way. Another thread or a signal handler sets the flags.
#pragma once

#include <atomic>
#include <stdexcept>
#include <string_view>

namespace fsmv {

class Cancelled : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

namespace cancellation {

inline constexpr std::string_view interrupted = "interrupted";

/// Why the run must end; null until it must. Whoever runs jobs should stop them, and wind up.
inline std::atomic<const char*> reason{nullptr};
/// Winding up has taken too long.
inline std::atomic<bool> isOverdue{false};

}  // namespace cancellation

/// Cheap enough for any loop whose length the input decides. It throws once for each time that it is due.
inline void throwIfCancelled() {
    if (cancellation::isOverdue.load(std::memory_order_relaxed) && cancellation::isOverdue.exchange(false))
        throw Cancelled(cancellation::reason.load());
}

}  // namespace fsmv
