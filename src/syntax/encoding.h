// Text as editors save it.
#pragma once

#include <string>
#include <string_view>

namespace fsmv {

/// UTF-8 with `\n` line ends, from UTF-8, UTF-16 or UTF-32 with any line ends. A byte that is not
/// UTF-8 is read as Latin-1: NuSMV allows such bytes only in comments, so no verdict depends on it.
[[nodiscard]] std::string decodeText(std::string_view bytes);

[[nodiscard]] constexpr bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

[[nodiscard]] std::size_t characterCount(std::string_view utf8);

/// The text with blanks for its control characters, so that it stays on its line.
[[nodiscard]] std::string onOneLine(std::string_view text);

/// The start of any bytes, in whole characters and on one line, for a message to quote.
[[nodiscard]] std::string excerptOf(std::string_view bytes, std::size_t longest = 40);

}  // namespace fsmv
