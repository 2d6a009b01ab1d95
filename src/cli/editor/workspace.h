// The files as the editor has them, and the project that each belongs to.
#pragma once

#include <map>

#include "cli/options.h"

namespace fsmv::editor {

class Workspace {
public:
    struct Document {
        std::string uri;
        std::string text;
    };

    /// By their paths.
    std::map<std::string, Document> open;

    /// The project file that names `path`, or else `path` itself.
    [[nodiscard]] std::string projectOf(const std::string& path) const;
    /// `project` is what `projectOf` gives. Throws an `InputError` for a faulty project file.
    [[nodiscard]] Options optionsOf(const std::string& project) const;
    /// Those of the project of `path`, in their order, or else only `path`.
    [[nodiscard]] std::vector<std::string> modelsBeside(const std::string& path) const;

    /// An open document's, or else the file's. Empty if there is neither.
    [[nodiscard]] std::string textOf(const std::string& path) const;
    /// The same for the pipeline, which throws an `InputError` if there is neither.
    [[nodiscard]] const Source& read(const std::filesystem::path& path) const;
    /// As the editor spells it, if it is open.
    [[nodiscard]] std::string uriFor(const std::string& path) const;
};

[[nodiscard]] std::string normalPath(const std::filesystem::path& path);

}  // namespace fsmv::editor
