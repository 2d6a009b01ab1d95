#include "compose/transition_systems/dot_feed.h"

#include <algorithm>
#include <cctype>

namespace fsmv::transition_systems {

std::string_view DotFeed::next(std::size_t room) {
    const std::string_view rest = std::string_view(source_.text).substr(given_, room);
    if (rest.empty()) return rest;
    if (textBefore(given_).ends_with('\n')) lineStart_ = given_;
    const std::string_view piece = rest.substr(0, std::min(rest.find('\n'), rest.size()) + 1);
    given_ += piece.size();
    return piece;
}

std::size_t DotFeed::find(std::string_view token) {
    const std::string_view text = textBefore(given_);
    // Graphviz reads one token ahead, which can be on a later line. But an earlier line can also have the
    // token in a comment or a label, so that comes first only if nothing but signs leads up to it.
    const std::size_t nextWord = text.find_first_not_of(" \t\n\"->;,{}", afterLastFound_);
    const bool followsAtOnce =
        nextWord < text.size() && text.substr(nextWord).starts_with(token) && standsAlone(nextWord, token);
    const std::size_t likeliest = followsAtOnce ? nextWord : std::max(lineStart_, afterLastFound_);
    for (const std::size_t first : {likeliest, afterLastFound_}) {
        for (auto at = text.find(token, first); at != std::string_view::npos; at = text.find(token, at + 1)) {
            if (!standsAlone(at, token)) continue;
            afterLastFound_ = at + token.size();
            return at;
        }
    }
    return lineStart_;
}

bool DotFeed::standsAlone(std::size_t offset, std::string_view token) const {
    const auto isInName = [this](std::size_t at) {
        return at < source_.text.size() &&
               (std::isalnum(static_cast<unsigned char>(source_.text[at])) != 0 || source_.text[at] == '_');
    };
    const std::size_t end = offset + token.size();
    return !(isInName(offset - 1) && isInName(offset)) && !(isInName(end - 1) && isInName(end));
}

Passage DotFeed::valueBetween(std::size_t first, std::size_t last, std::string value) const {
    const std::size_t quote = textBefore(last).find('"' + value + '"', first);
    const bool isFound = quote != std::string_view::npos;
    return {std::move(value), source_.at(isFound ? quote + 1 : first), isFound};
}

Passage DotFeed::lastValue(std::string value) const {
    const std::size_t quote = textBefore(given_).rfind('"' + value + '"');
    return valueBetween(quote == std::string_view::npos ? lineStart_ : quote, given_, std::move(value));
}

}  // namespace fsmv::transition_systems
