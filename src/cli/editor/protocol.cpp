#include "cli/editor/protocol.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "syntax/encoding.h"
#include "variants/feature_models/spelling.h"

namespace fsmv::editor {
namespace {

constexpr std::string_view fileScheme = "file://";

std::size_t codeUnitsOf(char byte) {
    if (continuesCharacter(byte)) return 0;
    return static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}

Json positionAfter(std::string_view before) {
    std::size_t column = 0;
    for (const char byte : before.substr(before.rfind('\n') + 1)) column += codeUnitsOf(byte);
    return {{"line", std::ranges::count(before, '\n')}, {"character", column}};
}

}  // namespace

std::optional<Json> takeMessage(std::string& received) {
    constexpr std::string_view blankLine = "\r\n\r\n";
    constexpr std::string_view lengthField = "content-length:";
    const std::size_t headerSize = received.find(blankLine);
    if (headerSize == std::string::npos) return std::nullopt;
    const std::string header = lowerCase(std::string_view(received).substr(0, headerSize));
    std::size_t length = 0;
    if (const std::size_t field = header.find(lengthField); field != std::string::npos) {
        const std::string_view digits =
            withoutOuterBlanks(std::string_view(header).substr(field + lengthField.size()));
        std::from_chars(digits.begin(), digits.end(), length);
    }
    const std::size_t start = headerSize + blankLine.size();
    if (received.size() - start < length) return std::nullopt;
    Json message =
        Json::parse(std::string_view(received).substr(start, length), nullptr, /*allow_exceptions=*/false);
    received.erase(0, start + length);
    return message;
}

std::string framed(const Json& message) {
    const std::string body = message.dump(-1, ' ', false, Json::error_handler_t::replace);
    return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

std::size_t offsetOf(const Json& position, std::string_view text) {
    std::size_t offset = 0;
    for (auto lines = position.at("line").get<std::size_t>(); lines > 0 && offset < text.size(); --lines)
        offset = std::min(text.find('\n', offset), text.size() - 1) + 1;
    const auto column = position.at("character").get<std::size_t>();
    for (std::size_t units = 0; offset < text.size() && text[offset] != '\n'; ++offset) {
        if (units >= column && !continuesCharacter(text[offset])) break;
        units += codeUnitsOf(text[offset]);
    }
    return offset;
}

Json rangeOf(std::string_view part, std::string_view text) {
    const std::size_t start = part.data() - text.data();
    return {{"start", positionAfter(text.substr(0, start))},
            {"end", positionAfter(text.substr(0, start + part.size()))}};
}

std::string pathOf(const std::string& uri) {
    if (!uri.starts_with(fileScheme)) return uri;
    std::string path;
    for (std::size_t i = uri.find('/', fileScheme.size()); i < uri.size(); ++i) {
        unsigned char byte = uri[i];
        if (byte == '%' && i + 2 < uri.size() &&
            std::from_chars(&uri[i + 1], &uri[i + 3], byte, 16).ptr == &uri[i + 3])
            i += 2;
        path += static_cast<char>(byte);
    }
    return std::filesystem::path(path).lexically_normal();
}

std::string uriOf(const std::string& path) {
    if (!path.starts_with('/')) return path;
    std::string uri(fileScheme);
    for (const unsigned char byte : path) {
        const bool isPlain =
            std::isalnum(byte) != 0 ||
            std::string_view("/-._~").find(static_cast<char>(byte)) != std::string_view::npos;
        uri += isPlain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
    }
    return uri;
}

}  // namespace fsmv::editor
