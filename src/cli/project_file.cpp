#include "cli/project_file.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "syntax/diagnostic.h"
#include "syntax/encoding.h"
#include "syntax/globs.h"

namespace fsmv {
namespace {

using Path = std::filesystem::path;

Location placeIn(const Source& file, const toml::source_region& region) {
    const std::size_t line = std::clamp<std::size_t>(region.begin.line, 1, file.lineStarts.size());
    std::size_t offset = file.lineStarts[line - 1];
    for (std::size_t column = 1; column < region.begin.column && offset < file.text.size(); ++column) {
        do ++offset;
        while (continuesCharacter(file.text[offset]));
    }
    return file.at(offset);
}

Setting::Value valueIn(const Source& file, const toml::node& node) {
    const Location where = placeIn(file, node.source());
    if (const auto* text = node.as_string(); text != nullptr && text->get().find('\0') == std::string::npos)
        return {text->get(), {}, where};
    if (const auto* whole = node.as_integer()) return {std::to_string(whole->get()), {}, where};
    if (const auto* real = node.as_floating_point()) return {fmt::format("{}", real->get()), {}, where};
    if (const auto* truth = node.as_boolean()) return {"", truth->get(), where};
    throw InputError(
        where, "expected a string, a number, true, false, or a list of those",
        node.is_table() ? "the file has no tables: each key is `models`, or the name of an option" : "");
}

}  // namespace

std::vector<Setting> settingsIn(const Source& file) try {
    std::vector<Setting> settings;
    for (const auto& [key, node] : toml::parse(file.text)) {
        Setting setting{std::string(key.str()), placeIn(file, key.source())};
        if (const toml::array* list = node.as_array()) {
            for (const toml::node& element : *list) setting.values.push_back(valueIn(file, element));
        } else {
            setting.values.push_back(valueIn(file, node));
        }
        settings.push_back(std::move(setting));
    }
    std::ranges::sort(settings, {}, &Setting::where);
    return settings;
} catch (const toml::parse_error& error) {
    throw InputError(placeIn(file, error.source()), "this is no TOML: " + onOneLine(error.description()));
}

std::optional<Path> projectFileFor(const Path& folder) {
    std::error_code ignored;
    Path absolute = std::filesystem::absolute(folder / ".", ignored).lexically_normal().parent_path();
    for (Path asGiven = folder;; asGiven /= "..", absolute = absolute.parent_path()) {
        if (std::filesystem::is_regular_file(absolute / projectFileName, ignored))
            return (asGiven / projectFileName).lexically_normal();
        if (!absolute.has_relative_path()) return std::nullopt;
    }
}

std::string pathNamedBy(const std::string& path, const Source& file) {
    return path == "-" ? path : (Path(file.name).parent_path() / path).string();
}

std::vector<std::string> filesNamedBy(const Setting::Value& path, const Source& file) {
    if (path.text.find_first_of("*?") == std::string::npos) return {pathNamedBy(path.text, file)};
    std::error_code ignored;
    std::vector<Path> found{Path(file.name).parent_path()};
    for (const Path& part : Path(path.text)) {
        const std::string pattern = part.string();
        for (const Path& folder : std::exchange(found, {})) {
            if (pattern.find_first_of("*?") == std::string::npos) {
                if (exists(folder / part, ignored)) found.push_back(folder / part);
                continue;
            }
            for (const auto& entry : std::filesystem::directory_iterator(folder / ".", ignored)) {
                const std::string name = entry.path().filename().string();
                // As in a shell, so that an editor's hidden files stay out.
                if (name.starts_with('.') == pattern.starts_with('.') && matchesGlob(pattern, name))
                    found.push_back(folder / name);
            }
        }
    }
    if (found.empty()) throw InputError(path.where, fmt::format("no file matches `{}`", path.text));
    std::ranges::sort(found);
    return {found.begin(), found.end()};
}

}  // namespace fsmv
