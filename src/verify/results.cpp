#include "verify/results.h"

#include <array>

namespace fsmv {

std::string_view nameOf(Method method) {
    constexpr std::array<std::string_view, 6> names{"auto",   "refine",    "abstract",
                                                    "family", "enumerate", "paper"};
    return names.at(static_cast<std::size_t>(method));
}

Verdict verdictOf(const ProductLine& line, const SpecResult& result) {
    if (!result.violated.empty()) return Verdict::Violated;
    return unknownIn(line, result).empty() ? Verdict::Holds : Verdict::Unknown;
}

std::string_view nameOf(Verdict verdict) {
    constexpr std::array<std::string_view, 3> names{"holds", "violated", "unknown"};
    return names.at(static_cast<std::size_t>(verdict));
}

}  // namespace fsmv
