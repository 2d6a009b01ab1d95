// A status line for long runs.
#pragma once

#include <chrono>

#include "verify/scheduler.h"

namespace fsmv {

/// Writes to standard error, and only if that is a terminal.
class ProgressLine {
public:
    explicit ProgressLine(const ProductLine& line);
    ~ProgressLine() { clear(); }
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    void update(const Results& results, const Activity& activity);
    void clear();

private:
    using Clock = std::chrono::steady_clock;

    const ProductLine& line_;
    bool isTerminal_;
    bool isShown_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point due_ = start_ + std::chrono::milliseconds(500);
};

}  // namespace fsmv
