// The Language Server Protocol's messages, positions and URIs.
#pragma once

#include <nlohmann/json.hpp>

#include <optional>
#include <string>

namespace fsmv::editor {

using Json = nlohmann::json;

/// Removes the first whole message from `received`. It is discarded JSON if it does not parse.
[[nodiscard]] std::optional<Json> takeMessage(std::string& received);
/// With its header.
[[nodiscard]] std::string framed(const Json& message);

/// Columns count UTF-16 code units. A position past the end of a line or of the text is that end.
[[nodiscard]] std::size_t offsetOf(const Json& position, std::string_view text);
/// `part` is a view into `text`.
[[nodiscard]] Json rangeOf(std::string_view part, std::string_view text);

/// What is no `file:` URI, such as that of an unsaved buffer, stays as it is in both.
[[nodiscard]] std::string pathOf(const std::string& uri);
[[nodiscard]] std::string uriOf(const std::string& path);

}  // namespace fsmv::editor
