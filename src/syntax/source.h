// The text that users gave us, and positions in it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace fsmv {

/// A position in the concatenation of all sources, so that it fits in four bytes. Zero is nowhere.
enum class Location : std::uint32_t { Nowhere = 0 };

/// cpp's `# 12 "lift.smv"`: the lines after it come from there.
struct LineMarker {
    std::size_t ownLine;
    std::size_t nextLine;
    std::string file;
};

struct Source;
using FindSource = std::function<const Source*(const std::filesystem::path&)>;

struct Source {
    std::string name;
    std::string text;  ///< UTF-8, with `\n` between lines
    std::uint32_t start = 0;
    /// Gives another file that this one refers to, or null if there is none.
    FindSource find{};
    std::vector<std::uint32_t> lineStarts{};
    std::vector<LineMarker> markers{};

    [[nodiscard]] bool isFile() const { return static_cast<bool>(find); }
    [[nodiscard]] Location at(std::size_t offset) const { return static_cast<Location>(start + offset); }
    [[nodiscard]] Location at(const char* letter) const { return at(letter - text.data()); }
};

/// Sources live until the program ends, because any later error may quote them.
/// With `find`, it is the text of a file.
const Source& addSource(std::string name, std::string_view bytes, FindSource find = {});
const Source& readSource(const std::filesystem::path& path);

struct Position {
    const Source* source = nullptr;
    /// These two follow cpp's line markers.
    std::string_view file;
    std::size_t line = 0;
    std::string_view lineText;
    std::size_t offsetInLine = 0;

    /// Counted in characters, from 1.
    [[nodiscard]] std::size_t column() const;
    /// The name, number or sign that starts here, which is the range of an error. Empty at a blank.
    [[nodiscard]] std::string_view token() const;
};

[[nodiscard]] Position positionOf(Location where);

/// `file:line:column`
[[nodiscard]] std::string describe(Location where);

}  // namespace fsmv
