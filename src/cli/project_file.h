// fsmv.toml, which holds a project's command line.
#pragma once

#include <optional>

#include "syntax/source.h"

namespace fsmv {

inline constexpr std::string_view projectFileName = "fsmv.toml";

struct Setting {
    struct Value {
        /// A number is in decimal.
        std::string text;
        std::optional<bool> truth;
        Location where;
    };

    std::string key;
    Location where;
    /// One, unless it is a list.
    std::vector<Value> values{};
};

/// In the order of the file. Refuses what is no TOML, tables, and nested lists.
[[nodiscard]] std::vector<Setting> settingsIn(const Source& file);

/// In `folder` or above it. A relative `folder` gives a relative path.
[[nodiscard]] std::optional<std::filesystem::path> projectFileFor(const std::filesystem::path& folder);

/// The files that a path in `file` stands for, from the working folder. Those of a glob are in the order of
/// their names, and there must be some.
[[nodiscard]] std::vector<std::string> filesNamedBy(const Setting::Value& path, const Source& file);
/// The same for a path that is no glob.
[[nodiscard]] std::string pathNamedBy(const std::string& path, const Source& file);

}  // namespace fsmv
