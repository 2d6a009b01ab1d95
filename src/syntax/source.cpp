#include "syntax/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <deque>
#include <fstream>

#include "syntax/diagnostic.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"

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

}  // namespace

const Source& addSource(std::string name, std::string_view bytes) {
    const std::size_t start =
        sources().empty() ? 1 : sources().back().start + sources().back().text.size() + 1;
    std::string text = decodeText(bytes);
    if (start + text.size() > limits::totalBytes) {
        throw InputError(
            fmt::format("the input is larger than the limit of {} MiB", limits::totalBytes >> 20));
    }
    sources().push_back({std::move(name), std::move(text), static_cast<std::uint32_t>(start)});
    return sources().back();
}

const Source& readSource(const std::filesystem::path& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
        throw InputError(fmt::format("cannot read {}: it is a folder", path.string()));
    }
    if (std::filesystem::is_regular_file(path, ignored) && file_size(path, ignored) > limits::fileBytes) {
        refuseSize(path);
    }
    std::ifstream file(path, std::ios::binary);
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (file.read(block.data(), block.size()), file.gcount() > 0) {
        bytes.append(block.data(), file.gcount());
        if (bytes.size() > limits::fileBytes) refuseSize(path);
    }
    if (!file.eof()) throw InputError(fmt::format("cannot read {}: {}", path.string(), std::strerror(errno)));
    return addSource(path.string(), bytes);
}

std::size_t Position::column() const {
    return 1 + characterCount(lineText.substr(0, offsetInLine));
}

Position positionOf(Location where) {
    if (where == Location::Nowhere) return {};
    const auto global = static_cast<std::uint32_t>(where);
    const auto after = std::ranges::upper_bound(sources(), global, {}, &Source::start);
    if (after == sources().begin()) return {};
    const Source& source = *std::prev(after);
    const std::string_view text = source.text;
    const std::size_t offset = std::min<std::size_t>(global - source.start, text.size());
    const std::string_view before = text.substr(0, offset);
    const std::size_t lineStart = before.rfind('\n') + 1;
    return {&source, 1 + static_cast<std::size_t>(std::ranges::count(before, '\n')),
            text.substr(lineStart, text.find('\n', offset) - lineStart), offset - lineStart};
}

std::string describe(Location where) {
    const Position position = positionOf(where);
    if (position.source == nullptr) return {};
    return fmt::format("{}:{}:{}", position.source->name, position.line, position.column());
}

}  // namespace fsmv
