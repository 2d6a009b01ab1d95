#include "engine/engine.h"

#include <fmt/core.h>

#include "syntax/encoding.h"

namespace fsmv {

JobEnd abnormalEnd(std::string_view engine, const ProcessEnd& end) {
    if (end.cause == ProcessEnd::Cause::Stopped) return {JobEnd::Cause::Limit, end.detail};
    if (end.cause == ProcessEnd::Cause::OutOfMemory)
        return {JobEnd::Cause::Limit, fmt::format("{} was stopped: {}", engine, end.detail)};
    constexpr std::size_t longestQuote = 600;
    std::string said;
    for (const char letter : onOneLine(decodeText(end.errors))) {
        if (letter != ' ' || (!said.empty() && said.back() != ' ')) said += letter;
    }
    std::size_t first = said.size() - std::min(said.size(), longestQuote);
    while (first < said.size() && continuesCharacter(said[first])) ++first;
    said = said.substr(first, said.find_last_not_of(' ') + 1 - first);
    return {JobEnd::Cause::Failed,
            fmt::format("{} failed: {}{}{}", engine, end.detail, said.empty() ? "" : "; it said: ", said)};
}

}  // namespace fsmv
