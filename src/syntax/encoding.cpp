#include "syntax/encoding.h"

#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <iterator>

namespace fsmv {
namespace {

using namespace std::string_view_literals;
namespace utf = boost::locale::utf;

template <class Unit>
std::string fromWide(std::string_view bytes, bool bigEndian) {
    std::basic_string<Unit> units;
    for (; bytes.size() >= sizeof(Unit); bytes.remove_prefix(sizeof(Unit))) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < sizeof(Unit); ++i) {
            unit = unit << 8 | static_cast<unsigned char>(bytes[bigEndian ? i : sizeof(Unit) - 1 - i]);
        }
        units.push_back(static_cast<Unit>(unit));
    }
    return boost::locale::conv::utf_to_utf<char>(units);
}

std::string fromNarrow(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    for (const auto* next = bytes.begin(); next != bytes.end();) {
        const auto* first = next;
        utf::code_point point = utf::utf_traits<char>::decode(next, bytes.end());
        if (point == utf::illegal || point == utf::incomplete) {
            point = static_cast<unsigned char>(*first);
            next = first + 1;
        }
        utf::utf_traits<char>::encode(point, std::back_inserter(text));
    }
    return text;
}

std::string toUtf8(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return fromWide<char32_t>(bytes, /*bigEndian=*/false);
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return fromWide<char32_t>(bytes, /*bigEndian=*/true);
    // Without a mark, UTF-16 shows in the zero half of its first, ASCII, character.
    const bool halfZero = bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0);
    if (bytes.starts_with("\xFE\xFF") || (halfZero && bytes[0] == 0))
        return fromWide<char16_t>(bytes, /*bigEndian=*/true);
    if (bytes.starts_with("\xFF\xFE") || halfZero) return fromWide<char16_t>(bytes, /*bigEndian=*/false);
    return fromNarrow(bytes);
}

}  // namespace

std::string decodeText(std::string_view bytes) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    constexpr char dosEndOfFile = '\x1A';
    const std::string utf8 = toUtf8(bytes);
    std::string text;
    text.reserve(utf8.size());
    for (std::string_view rest = utf8; !rest.empty();) {
        // Files joined with `cat` carry a mark at the start of each part.
        if ((text.empty() || text.back() == '\n') && rest.starts_with(byteOrderMark)) {
            rest.remove_prefix(byteOrderMark.size());
            continue;
        }
        text.push_back(rest.front() == '\r' ? '\n' : rest.front());
        rest.remove_prefix(rest.starts_with("\r\n") ? 2 : 1);
    }
    if (text.ends_with(dosEndOfFile)) text.pop_back();
    return text;
}

std::size_t characterCount(std::string_view utf8) {
    return utf8.size() - std::ranges::count_if(utf8, continuesCharacter);
}

std::string onOneLine(std::string_view text) {
    std::string line(text);
    std::ranges::replace_if(
        line, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
    return line;
}

std::string excerptOf(std::string_view bytes, std::size_t longest) {
    // No character has more than four bytes, so one that is cut here lies beyond what is kept.
    const std::string text = decodeText(bytes.substr(0, longest + 4));
    std::size_t end = std::min(longest, text.size());
    while (end < text.size() && continuesCharacter(text[end])) --end;
    return onOneLine(std::string_view(text).substr(0, end));
}

}  // namespace fsmv
