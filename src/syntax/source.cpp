#include "syntax/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <deque>
#include <fstream>
#include <iostream>

#include "syntax/diagnostic.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"
#include "syntax/text_items.h"

namespace fsmv {
namespace {

std::deque<Source>& sources() {
    static std::deque<Source> all;
    return all;
}

[[noreturn]] void refuseSize(const std::filesystem::path& path) {
    throw InputError(
        fmt::format("{} is larger than the limit of {} MiB", path.string(), limits::fileBytes >> 20));
}

/// `# 12 "file" flags` or `#line 12 "file"`, where the file may be left out.
void readMarker(Source& source, std::string_view line) {
    const auto skipBlanks = [&line] {
        line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    };
    skipBlanks();
    if (!line.starts_with('#')) return;
    line.remove_prefix(1);
    skipBlanks();
    if (line.starts_with("line")) line.remove_prefix(4);
    skipBlanks();
    LineMarker marker{source.lineStarts.size(), 0,
                      source.markers.empty() ? source.name : source.markers.back().file};
    if (std::from_chars(line.begin(), line.end(), marker.nextLine).ec != std::errc{}) return;
    const std::size_t open = line.find('"');
    if (open < line.rfind('"')) marker.file = line.substr(open + 1, line.rfind('"') - open - 1);
    source.markers.push_back(std::move(marker));
}

void indexLines(Source& source) {
    const std::string_view text = source.text;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        source.lineStarts.push_back(static_cast<std::uint32_t>(start));
        readMarker(source, text.substr(start, end - start));
        start = end + 1;
    }
}

const Source& readToEnd(std::istream& stream, const std::string& name) {
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (stream.read(block.data(), block.size()), stream.gcount() > 0) {
        bytes.append(block.data(), stream.gcount());
        if (bytes.size() > limits::fileBytes) refuseSize(name);
    }
    if (!stream.eof()) throw InputError(fmt::format("cannot read {}: {}", name, std::strerror(errno)));
    return addSource(name, bytes, [](const std::filesystem::path& other) {
        std::error_code unread;
        return std::filesystem::is_regular_file(other, unread) ? &readSource(other) : nullptr;
    });
}

}  // namespace

const Source& addSource(std::string name, std::string_view bytes, FindSource find) {
    const std::size_t start =
        sources().empty() ? 1 : sources().back().start + sources().back().text.size() + 1;
    std::string text = decodeText(bytes);
    if (start + text.size() > limits::totalBytes) {
        throw InputError(
            fmt::format("the input is larger than the limit of {} MiB", limits::totalBytes >> 20));
    }
    sources().push_back(
        {std::move(name), std::move(text), static_cast<std::uint32_t>(start), std::move(find)});
    indexLines(sources().back());
    return sources().back();
}

const Source& readSource(const std::filesystem::path& path) {
    if (path == "-") {
        // It may be asked for again, in another dialect.
        static const Source& standardInput = readToEnd(std::cin, "<stdin>");
        return standardInput;
    }
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
        throw InputError(fmt::format("cannot read {}: it is a folder", path.string()));
    }
    if (std::filesystem::is_regular_file(path, ignored) && file_size(path, ignored) > limits::fileBytes) {
        refuseSize(path);
    }
    std::ifstream file(path, std::ios::binary);
    return readToEnd(file, path.string());
}

std::size_t Position::column() const {
    return 1 + characterCount(lineText.substr(0, offsetInLine));
}

std::string_view Position::token() const {
    const std::string_view rest = lineText.substr(offsetInLine);
    return rest.substr(0, pathLength(rest));
}

Position positionOf(Location where) {
    if (where == Location::Nowhere) return {};
    const auto global = static_cast<std::uint32_t>(where);
    const auto after = std::ranges::upper_bound(sources(), global, {}, &Source::start);
    if (after == sources().begin()) return {};
    const Source& source = *std::prev(after);
    const std::string_view text = source.text;
    const std::size_t offset = std::min<std::size_t>(global - source.start, text.size());
    const auto nextLine = std::ranges::upper_bound(source.lineStarts, offset);
    const std::size_t lineStart = *std::prev(nextLine);
    Position position{&source, source.name, static_cast<std::size_t>(nextLine - source.lineStarts.begin()),
                      text.substr(lineStart, text.find('\n', offset) - lineStart), offset - lineStart};
    const auto laterMarker =
        std::ranges::lower_bound(source.markers, position.line, {}, &LineMarker::ownLine);
    if (laterMarker == source.markers.begin()) return position;
    const LineMarker& marker = *std::prev(laterMarker);
    position.file = marker.file;
    position.line = marker.nextLine + (position.line - marker.ownLine - 1);
    return position;
}

std::string describe(Location where) {
    const Position position = positionOf(where);
    if (position.source == nullptr) return {};
    return fmt::format("{}:{}:{}", position.file, position.line, position.column());
}

}  // namespace fsmv
