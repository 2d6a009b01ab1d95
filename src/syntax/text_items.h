// A model's text, cut into items by its keywords and semicolons alone. That works on any text, however
// faulty.
#pragma once

#include <string_view>
#include <vector>

namespace fsmv {

/// One entry of a list such as VAR, a section with one formula, or a heading such as `MODULE m(a)`.
struct TextItem {
    /// That of its section, or its own.
    std::string_view keyword;
    /// Without comments. An entry's do not start with the keyword. All views are into the text.
    std::vector<std::string_view> tokens{};
    /// What must go with it, so that the rest still parses: the whole clause, if it is the only entry there.
    std::string_view extent{};
    /// From the keyword to the next one.
    std::string_view section{};
    std::string_view module{};
    /// Empty outside features.
    std::string_view feature{};

    [[nodiscard]] bool isHeading() const;
    /// Whether its first token is a name that it declares.
    [[nodiscard]] bool declares() const;
    /// The name after MODULE or FEATURE, or of a specification; empty if it has none.
    [[nodiscard]] std::string_view title() const;
};

[[nodiscard]] std::vector<TextItem> itemsIn(std::string_view text);

[[nodiscard]] bool isWordToken(std::string_view token);
/// From the start of `first` to the end of `last`.
[[nodiscard]] std::string_view spanning(std::string_view first, std::string_view last);
/// Of the token that `text` starts with, and for a name, of the `.member`s after it. 0 at a blank.
[[nodiscard]] std::size_t pathLength(std::string_view text);

}  // namespace fsmv
