#include "syntax/text_items.h"

#include <algorithm>
#include <span>

#include "syntax/encoding.h"
#include "syntax/enums.h"
#include "syntax/module.h"

namespace fsmv {
namespace {

using TokenSpan = std::span<const std::string_view>;

bool continuesWord(unsigned char letter) {
    return std::isalnum(letter) != 0 || isAnyOf(static_cast<char>(letter), '_', '$', '#', '-');
}

std::size_t tokenLength(std::string_view text) {
    if (text.empty() || std::isspace(static_cast<unsigned char>(text.front())) != 0) return 0;
    if (text.starts_with('"')) return std::min(text.find_first_of("\"\n", 1), text.size() - 1) + 1;
    if (isWordToken(text)) return std::ranges::find_if_not(text, continuesWord) - text.begin();
    if (std::isdigit(static_cast<unsigned char>(text.front())) != 0)
        return std::ranges::find_if(text,
                                    [](char letter) { return letter == '-' || !continuesWord(letter); }) -
               text.begin();
    for (const std::string_view sign : {"<->", ":=", "->", "<=", ">=", "!=", "..", "::", "<<", ">>"}) {
        if (text.starts_with(sign)) return sign.size();
    }
    return std::find_if_not(text.begin() + 1, text.end(), continuesCharacter) - text.begin();
}

std::vector<std::string_view> tokensIn(std::string_view text) {
    std::vector<std::string_view> tokens;
    while (!text.empty()) {
        std::size_t length = tokenLength(text);
        if (text.starts_with("/--")) {
            length = std::min(text.find("--/", 3), text.size()) + 3;
        } else if (text.starts_with("--") || text.starts_with('#')) {
            length = text.find('\n');
        } else if (length > 0) {
            tokens.push_back(text.substr(0, length));
        }
        text.remove_prefix(std::clamp<std::size_t>(length, 1, text.size()));
    }
    return tokens;
}

bool isClauseWord(std::string_view word) {
    return isAnyOf(word, "IMPOSE", "TREAT", "EXTEND");
}

bool hasEntries(std::string_view keyword) {
    return isAnyOf(keyword, "VAR", "IVAR", "FROZENVAR", "PARAMETER", "DEFINE", "MDEFINE", "ASSIGN") ||
           isClauseWord(keyword);
}

/// Many keywords are names too, where an expression needs one or an entry starts.
bool startsSection(TokenSpan tokens, std::size_t index) {
    const std::string_view word = tokens[index];
    if (std::isupper(static_cast<unsigned char>(word.front())) == 0) return false;
    const std::string_view before = index == 0 ? ";" : tokens[index - 1];
    const std::string_view after = index + 1 == tokens.size() ? "" : tokens[index + 1];
    const bool isOwn =
        isAnyOf(word, "FEATURE", "REQUIRE", "INTRODUCE", "CHANGE", "END", "IF", "ELSE", "PARAMETER") ||
        isClauseWord(word);
    if (!isOwn) return (word == "MODULE" || sectionSpelt(word)) && !isAnyOf(before, "IMPOSE", "IN");
    const bool startsLine = spanning(before, index == 0 ? before : word).find('\n') != std::string_view::npos;
    const bool followsOperator = before.find_first_of("=<>&|+*/!({[,.:?-") == 0 || before == "FEATURE";
    return (startsLine || !followsOperator) && after.find_first_of(":.[=;,)}&|") != 0;
}

void addItems(TokenSpan section, TextItem blank, std::vector<TextItem>& items) {
    blank.section = spanning(section.front(), section.back());
    const bool isList = hasEntries(blank.keyword) && section.size() > 1;
    int openCases = 0;
    bool isOpen = false;
    for (const std::string_view token : section.subspan(isList ? 1 : 0)) {
        if (!isOpen) items.push_back(blank);
        items.back().tokens.push_back(token);
        items.back().extent = spanning(items.back().tokens.front(), token);
        openCases += static_cast<int>(token == "case") - static_cast<int>(token == "esac");
        isOpen = !isList || token != ";" || openCases > 0;
    }
}

/// An IF, its clause and that of its ELSE stand or fall together, unless an IMPOSE or EXTEND has other
/// entries.
void widenClauses(std::vector<TextItem>& items) {
    for (std::size_t first = 0, end = 1; first < items.size(); first = end++) {
        const auto continues = [&](std::size_t next) {
            return items[next].section.data() == items[next - 1].section.data() ||
                   items[next].keyword == "ELSE" ||
                   (isAnyOf(items[next - 1].keyword, "IF", "ELSE") && isClauseWord(items[next].keyword));
        };
        if (!isClauseWord(items[first].keyword) && items[first].keyword != "IF") continue;
        while (end < items.size() && continues(end)) ++end;
        const std::string_view whole = spanning(items[first].section, items[end - 1].section);
        for (std::size_t i = first; i < end; ++i) {
            const auto isBeside = [&](std::size_t other) {
                return other < end && items[other].section.data() == items[i].section.data();
            };
            if (items[i].keyword == "TREAT" || (!isBeside(i - 1) && !isBeside(i + 1)))
                items[i].extent = whole;
        }
    }
}

}  // namespace

bool TextItem::isHeading() const {
    return isAnyOf(keyword, "", "MODULE", "FEATURE", "REQUIRE", "INTRODUCE", "CHANGE", "END");
}

bool TextItem::declares() const {
    return hasEntries(keyword) && keyword != "ASSIGN" && !isClauseWord(keyword) && tokens.front() != keyword;
}

std::string_view TextItem::title() const {
    if (isAnyOf(keyword, "MODULE", "FEATURE")) return tokens.size() > 1 ? tokens[1] : "";
    return tokens.size() > 2 && tokens[1] == "NAME" ? tokens[2] : "";
}

std::vector<TextItem> itemsIn(std::string_view text) {
    const std::vector<std::string_view> tokens = tokensIn(text);
    std::vector<TextItem> items;
    TextItem context{.keyword = "", .module = "main"};
    for (std::size_t first = 0, end = 1; first < tokens.size(); first = end++) {
        while (end < tokens.size() && !startsSection(tokens, end)) ++end;
        context.keyword = startsSection(tokens, first) ? tokens[first] : "";
        const std::string_view name = end - first > 1 ? tokens[first + 1] : "";
        if (context.keyword == "FEATURE") context.feature = name;
        if (context.isHeading()) context.module = context.keyword == "MODULE" ? name : "main";
        addItems(std::span(tokens).subspan(first, end - first), context, items);
        if (context.keyword == "END") context.feature = {};
    }
    widenClauses(items);
    return items;
}

bool isWordToken(std::string_view token) {
    return !token.empty() &&
           (std::isalpha(static_cast<unsigned char>(token.front())) != 0 || isAnyOf(token.front(), '_', '"'));
}

std::string_view spanning(std::string_view first, std::string_view last) {
    return {first.data(), last.data() + last.size()};
}

std::size_t pathLength(std::string_view text) {
    std::size_t length = tokenLength(text);
    while (isWordToken(text) && text.substr(length).starts_with('.') && isWordToken(text.substr(length + 1)))
        length += 1 + tokenLength(text.substr(length + 1));
    return length;
}

}  // namespace fsmv
