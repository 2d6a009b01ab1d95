#include "cli/progress.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>

#include "syntax/encoding.h"
#include "variants/configurations.h"

namespace fsmv {

ProgressLine::ProgressLine(const ProductLine& line) : line_(line), isTerminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressLine::update(const Results& results, std::size_t spec) {
    if (!isTerminal_ || Clock::now() < due_ || results.specs.empty()) return;
    due_ = Clock::now() + std::chrono::milliseconds(200);
    const auto isDone = [this](const SpecResult& result) { return unknownIn(line_, result).empty(); };
    const auto firstOpen = std::ranges::find_if_not(results.specs, isDone);
    if (isDone(results.specs[spec]) && firstOpen != results.specs.end())
        spec = firstOpen - results.specs.begin();
    const SpecResult& result = results.specs[spec];
    const std::string status =
        fmt::format("{:.0f} s, {} of {} done; {}: {} of {} variants decided",
                    std::chrono::duration<double>(Clock::now() - start_).count(),
                    std::ranges::count_if(results.specs, isDone), results.specs.size(),
                    onOneLine(line_.model.specs[spec].name),
                    line_.configurations->count(result.holds | result.violated).str(), line_.variantCount);
    winsize window{};
    const std::size_t width =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
    fmt::print(stderr, "\r\033[K{}", status.substr(0, width - 1));
    isShown_ = true;
}

void ProgressLine::clear() {
    if (isShown_) std::fputs("\r\033[K", stderr);
    isShown_ = false;
}

}  // namespace fsmv
