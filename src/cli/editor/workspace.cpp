#include "cli/editor/workspace.h"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "cli/editor/protocol.h"
#include "cli/project_file.h"
#include "syntax/diagnostic.h"
#include "syntax/encoding.h"

namespace fsmv::editor {
namespace {

bool isProjectFile(const std::filesystem::path& path) {
    return path.filename() == projectFileName;
}

}  // namespace

std::string Workspace::projectOf(const std::string& path) const {
    if (isProjectFile(path) || !path.starts_with('/')) return path;
    const std::optional<std::filesystem::path> project =
        projectFileFor(std::filesystem::path(path).parent_path());
    if (!project) return path;
    try {
        const Options options = optionsOf(*project);
        std::vector<std::string> files = options.models;
        if (options.featureModel) files.push_back(*options.featureModel);
        return std::ranges::count(files, path, normalPath) > 0 ? project->string() : path;
    } catch (const InputError&) {
        // That error is the one to show, since the file alone may well lack something.
        return *project;
    }
}

Options Workspace::optionsOf(const std::string& project) const {
    const ReadFile reader = std::bind_front(&Workspace::read, this);
    return isProjectFile(project) ? parseOptions({"--config", project}, reader)
                                  : parseOptions({"--", project}, reader);
}

std::vector<std::string> Workspace::modelsBeside(const std::string& path) const try {
    std::vector<std::string> models = optionsOf(projectOf(path)).models;
    std::ranges::transform(models, models.begin(), normalPath);
    return std::ranges::count(models, path) > 0 ? models : std::vector{path};
} catch (const InputError&) {
    return {path};
}

std::string Workspace::textOf(const std::string& path) const {
    if (const auto document = open.find(path); document != open.end()) return document->second.text;
    std::error_code ignored;
    std::ostringstream bytes;
    if (std::filesystem::is_regular_file(path, ignored))
        bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return decodeText(bytes.str());
}

const Source& Workspace::read(const std::filesystem::path& path) const {
    const auto document = open.find(normalPath(path));
    if (document == open.end()) return readSource(path == "-" ? "./-" : path);
    return addSource(path, document->second.text, [this](const std::filesystem::path& other) {
        std::error_code ignored;
        return open.contains(normalPath(other)) || is_regular_file(other, ignored) ? &read(other) : nullptr;
    });
}

std::string Workspace::uriFor(const std::string& path) const {
    const auto document = open.find(path);
    return document == open.end() ? uriOf(path) : document->second.uri;
}

std::string normalPath(const std::filesystem::path& path) {
    return path.is_absolute() ? path.lexically_normal() : path;
}

}  // namespace fsmv::editor
