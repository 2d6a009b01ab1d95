#include "syntax/diagnostic.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <span>
#include <utility>

#include "syntax/encoding.h"
#include "syntax/limits.h"

namespace fsmv {
namespace {

/// The line, cut to what surrounds the position, above a caret.
std::string excerpt(const Position& position) {
    constexpr std::size_t reach = 100;
    const std::string_view line = position.lineText;
    std::size_t first = position.offsetInLine > reach ? position.offsetInLine - reach : 0;
    std::size_t last = std::min(line.size(), position.offsetInLine + reach);
    while (first > 0 && continuesCharacter(line[first])) --first;
    while (last < line.size() && continuesCharacter(line[last])) ++last;
    const std::string before =
        (first > 0 ? "..." : "") + onOneLine(line.substr(first, position.offsetInLine - first));
    const std::string after = onOneLine(line.substr(position.offsetInLine, last - position.offsetInLine));
    return fmt::format(
        "{:>5} | {}{}{}\n      | {}^{}\n", position.line, before, after, last < line.size() ? "..." : "",
        std::string(characterCount(before), ' '),
        std::string(std::clamp<std::size_t>(characterCount(position.token()), 1, reach) - 1, '~'));
}

/// The Damerau-Levenshtein distance, ignoring case: swapping two neighbours is one edit.
std::size_t editDistance(std::string_view from, std::string_view to) {
    const auto same = [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); };
    std::vector<std::size_t> older;
    std::vector<std::size_t> old(to.size() + 1);
    std::iota(old.begin(), old.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        std::vector<std::size_t> row(to.size() + 1, i);
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] =
                std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (same(from[i - 1], to[j - 1]) ? 0 : 1)});
            if (i > 1 && j > 1 && same(from[i - 1], to[j - 2]) && same(from[i - 2], to[j - 1])) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
        older = std::exchange(old, std::move(row));
    }
    return old.back();
}

}  // namespace

std::string InputError::render() const {
    const Position position = positionOf(where_);
    std::string text = position.source == nullptr
                           ? fmt::format("error: {}\n", what())
                           : fmt::format("{}: error: {}\n{}", describe(where_), what(), excerpt(position));
    if (!hint_.empty()) text += fmt::format("note: {}\n", hint_);
    for (const InputError& error : later_) text += error.render();
    return text;
}

void checkNesting(std::size_t depth, Location where) {
    if (depth > limits::nesting)
        throw InputError(where,
                         fmt::format("this is nested deeper than the limit of {} levels", limits::nesting));
}

std::string suggestName(std::string_view name, const std::vector<std::string>& candidates) {
    constexpr std::size_t longestName = 100;
    const std::string* best = nullptr;
    std::size_t bestDistance = (name.size() + 2) / 3 + 1;
    for (const std::string& candidate : candidates) {
        if (std::max(name.size(), candidate.size()) > longestName) continue;
        const std::size_t distance = editDistance(name, candidate);
        if (distance >= std::max(name.size(), candidate.size())) continue;
        if (distance < bestDistance || (distance == bestDistance && best != nullptr && candidate < *best)) {
            best = &candidate;
            bestDistance = distance;
        }
    }
    return best == nullptr ? "" : fmt::format("did you mean `{}`?", *best);
}

std::string firstFew(const std::vector<std::string>& names) {
    constexpr std::size_t mostListed = 10;
    const std::size_t listed = std::min(names.size(), mostListed);
    return fmt::format("{}{}", fmt::join(std::span(names).first(listed), ", "),
                       listed < names.size() ? fmt::format(" and {} more", names.size() - listed) : "");
}

}  // namespace fsmv
