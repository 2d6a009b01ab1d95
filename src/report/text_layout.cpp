#include "report/text_layout.h"

#include <fmt/format.h>

#include "syntax/encoding.h"

namespace fsmv {
namespace {

std::size_t breakIn(std::string_view line, std::size_t room) {
    for (const std::string_view sign : {" | ", " & ", " "}) {
        const std::size_t place = line.rfind(sign, room);
        if (place != std::string_view::npos && place > room / 2) return place;
    }
    while (continuesCharacter(line[room]) && room > 1) --room;
    return room;
}

}  // namespace

std::string plural(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// The items after `label`, separated by commas and wrapped under the first.
std::string wrapped(const std::string& label, const Names& items) {
    std::string text = label;
    std::size_t column = label.size();
    for (const std::string& item : items) {
        if (&item != items.data()) {
            const bool fits = column + item.size() + 3 <= reportWidth;
            text += fits ? ", " : ",\n" + std::string(label.size(), ' ');
            column = fits ? column + 2 : label.size();
        }
        text += onOneLine(item);
        column += item.size();
    }
    return text + '\n';
}

std::string folded(std::string_view lines) {
    // A line that is only a little too long stays whole, for those who search the report.
    constexpr std::size_t longestWhole = 2 * reportWidth;
    const std::string indent(6, ' ');
    std::string text;
    while (!lines.empty()) {
        std::string_view line = lines.substr(0, std::min(lines.find('\n'), lines.size() - 1) + 1);
        lines.remove_prefix(line.size());
        for (std::size_t most = longestWhole; line.size() > most; most = reportWidth - indent.size()) {
            const std::size_t end = breakIn(line, reportWidth - indent.size() - 1);
            text.append(line.substr(0, end)).append("\n").append(indent);
            line.remove_prefix(end + (line[end] == ' ' ? 1 : 0));
        }
        text += line;
    }
    return text;
}

}  // namespace fsmv
