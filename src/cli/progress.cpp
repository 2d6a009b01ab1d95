#include "cli/progress.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>

#include "syntax/encoding.h"
#include "variants/configurations.h"

namespace fsmv {
namespace {

std::string inWords(const Stage& stage) {
    switch (stage.activity) {
        case Stage::Activity::Other: break;
        case Stage::Activity::Encoding: return ", encoding";
        case Stage::Activity::Forward: return fmt::format(", forward to depth {}", stage.depth);
        case Stage::Activity::Backward: return fmt::format(", backward to depth {}", stage.depth);
        case Stage::Activity::Cycles: return fmt::format(", cycles in round {}", stage.depth);
        case Stage::Activity::Unrolling: return fmt::format(", unrolling to depth {}", stage.depth);
        case Stage::Activity::Frames: return fmt::format(", IC3 at depth {}", stage.depth);
        case Stage::Activity::Trace: return ", finding a path";
    }
    return {};
}

}  // namespace

ProgressLine::ProgressLine(const ProductLine& line) : line_(line), isTerminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressLine::update(const Results& results, const Activity& activity) {
    if (!isTerminal_ || Clock::now() < due_) return;
    due_ = Clock::now() + std::chrono::milliseconds(200);
    const auto isDone = [this](const SpecResult& result) { return unknownIn(line_, result).empty(); };
    std::string status =
        fmt::format("{:.0f} s", std::chrono::duration<double>(Clock::now() - start_).count());
    if (const auto firstOpen = std::ranges::find_if_not(results.specs, isDone);
        firstOpen != results.specs.end()) {
        const bool isAtWork = activity.spec && !isDone(results.specs[*activity.spec]);
        const std::size_t spec = isAtWork ? *activity.spec : firstOpen - results.specs.begin();
        const SpecResult& result = results.specs[spec];
        status +=
            fmt::format(", {} of {} done; {}: {} of {} decided", std::ranges::count_if(results.specs, isDone),
                        results.specs.size(), onOneLine(line_.model.specs[spec].name),
                        line_.configurations->count(result.holds | result.violated), line_.variantCount);
    }
    if (!activity.job.empty()) status += "; " + activity.job + inWords(activity.stage);
    winsize window{};
    const std::size_t width =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
    // What changes most is at the end, so a line that is too long loses its middle.
    if (status.size() >= width) status.replace(width / 3, status.size() - width + 4, "...").resize(width - 1);
    fmt::print(stderr, "\r\033[K{}", status);
    isShown_ = true;
}

void ProgressLine::clear() {
    if (isShown_) std::fputs("\r\033[K", stderr);
    isShown_ = false;
}

}  // namespace fsmv
