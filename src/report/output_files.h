// Files that are written whole or not at all, and never over an input.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace fsmv {

/// The file `-` is the standard output. Each method throws an `InputError` that names the file and the cause.
class OutputFiles {
public:
    explicit OutputFiles(std::vector<std::filesystem::path> inputs) : inputs_(std::move(inputs)) {}

    /// Finds out before a long run what would stop `write` after it.
    void checkWritable(const std::filesystem::path& file) const;
    void write(const std::filesystem::path& file, std::string_view text) const;
    static void makeFolder(const std::filesystem::path& folder);

private:
    std::vector<std::filesystem::path> inputs_;
};

void writeToStandardOutput(std::string_view text);
[[nodiscard]] bool hasWrittenToStandardOutput();

}  // namespace fsmv
