
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "syntax/encoding.h"
#include "syntax/module.h"
#include "syntax/parser.h"

namespace fsmv {
namespace {

bool inWord(unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_';
}

std::string_view firstToken(std::string_view rest) {
    constexpr std::size_t longest = 40;
    const auto* end = inWord(rest.front())
                          ? std::ranges::find_if_not(rest, inWord)
                          : std::find_if_not(rest.begin() + 1, rest.end(), continuesCharacter);
    return rest.substr(0, std::min<std::size_t>(end - rest.begin(), longest));
}

std::string_view wordBefore(std::string_view before) {
    before = before.substr(0, before.find_last_not_of(" \t\n") + 1);
    const auto start = std::find_if_not(before.rbegin(), before.rend(), inWord);
    return before.substr(before.rend() - start);
}

/// `before` without the blanks and comments at its end.
std::string_view upToLastToken(std::string_view before) {
    for (;;) {
        before = before.substr(0, before.find_last_not_of(" \t\n") + 1);
        const std::size_t lineStart = before.rfind('\n') + 1;
        std::size_t comment =
            before.substr(lineStart).starts_with('#') ? lineStart : before.find("--", lineStart);
        if (before.ends_with("--/")) comment = before.rfind("/--");
        if (comment == std::string_view::npos) return before;
        before = before.substr(0, comment);
    }
}

std::string hintFor(std::string_view token, std::string_view before, std::string_view rest,
                    std::string_view expected) {
    static const std::set<std::string_view> nuXmvOnly{"FUN",    "READ",     "WRITE",       "CONSTARRAY",
                                                      "typeof", "PRED",     "MIRROR",      "PREDICATES",
                                                      "URGENT", "PARSYNTH", "TIME_DOMAIN", "@"};
    const std::string_view previous = wordBefore(before);
    for (const std::string_view word : {token, previous}) {
        if (nuXmvOnly.contains(word))
            return fmt::format("`{}` is nuXmv's syntax; NuSMV 2.7 does not check it", word);
    }
    if (rest.starts_with("/*") || rest.starts_with("//")) {
        return "comments start with `--`, or stand between `/--` and `--/`";
    }
    if (token == "#") return "run the C preprocessor on this file first, as `NuSMV -pre cpp` would";
    if (token == "(" && !previous.empty()) return fmt::format("NuSMV 2.7 has no function `{}`", previous);
    if (token == "=" && before.ends_with('=')) return "equality is written `=`";
    if ((token == "&" || token == "|") && before.ends_with(token))
        return fmt::format("write a single `{}`", token);
    if (token == "ELSE") return "ELSE follows the one clause after an IF";
    if (token == "EXTEND" && previous == "THEN")
        return "EXTEND changes a type, so it cannot depend on the state";
    if (token == "~") return "negation is written `!`";
    if (static_cast<unsigned char>(token.front()) > 0x7F) {
        return "characters outside ASCII, the no-break space among them, may stand only in comments";
    }
    if (token == "R" || token == "W") return "NuSMV's LTL has `U` and `V` (release), but no `R` or `W`";
    if (isReservedWord(token) && !sectionSpelt(token) && !expected.starts_with("`;")) {
        return fmt::format("`{}` is a reserved word and cannot be a name", token);
    }
    static const std::vector<std::string> keywords{
        "MODULE",    "FEATURE", "ASSIGN", "DEFINE", "CTLSPEC", "LTLSPEC", "TRANS", "INVARSPEC", "FAIRNESS",
        "INTRODUCE", "REQUIRE", "CHANGE", "IMPOSE", "TREAT",   "SPEC",    "VAR",   "EXTEND"};
    for (const std::string_view word : {token, previous}) {
        const bool isKeyword = isReservedWord(word) || std::ranges::count(keywords, word) > 0;
        if (word.size() < 3 || isKeyword) continue;
        if (std::string hint = suggestName(word, keywords); !hint.empty()) return hint;
    }
    return {};
}

}  // namespace

InputError syntaxError(const Source& source, const char* place, std::string_view expected) {
    const std::string_view text = source.text;
    const std::size_t offset = place - text.data();
    if (offset == text.size()) {
        return {
            source.at(expected == "`;`" ? upToLastToken(text).size() : text.find_last_not_of(" \t\n") + 1),
            fmt::format("expected {}, but the text ends here", expected)};
    }
    const std::string_view token = firstToken(text.substr(offset));
    const std::string found = onOneLine(token) == token ? fmt::format("`{}`", token)
                                                        : fmt::format("the control character {:#04x}",
                                                                      static_cast<int>(token.front()));
    const std::string_view before = text.substr(0, offset);
    const std::string hint = hintFor(token, before, text.substr(offset), expected);
    // A missing `;` belongs after the last token, which is often on an earlier line.
    const bool lacksSemicolon = expected == "`;`" && inWord(token.front());
    return {source.at(lacksSemicolon ? upToLastToken(before).size() : offset),
            fmt::format("expected {}, found {}", expected, found), hint};
}

}  // namespace fsmv
