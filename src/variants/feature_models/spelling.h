// Small changes to the text of names and lines.
#pragma once

#include <algorithm>
#include <string>

#include "syntax/new_names.h"

namespace fsmv {

[[nodiscard]] inline std::string_view withoutOuterBlanks(std::string_view text) {
    constexpr std::string_view blanks = " \t\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Removes the first line from `text`, and returns it without its outer blanks.
inline std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return withoutOuterBlanks(line);
}

[[nodiscard]] inline std::string lowerCase(std::string_view text) {
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(), [](unsigned char letter) { return std::tolower(letter); });
    return lower;
}

/// What is the same in `Heat`, `HEAT`, `"Heat"` and Kconfig's `CONFIG_HEAT`.
[[nodiscard]] inline std::string loosely(std::string_view name) {
    constexpr std::string_view kconfigPrefix = "config_";
    const std::string lower = lowerCase(withoutQuotes(withoutOuterBlanks(name)));
    return lower.starts_with(kconfigPrefix) ? lower.substr(kconfigPrefix.size()) : lower;
}

}  // namespace fsmv
