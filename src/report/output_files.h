// Files that are written whole or not at all, and never over an input or over each other.
#pragma once

#include <filesystem>
#include <map>
#include <string_view>
#include <vector>

namespace fsmv {

/// The file `-` is the standard output. Each method throws an `InputError` that names the file and the cause.
class OutputFiles {
public:
    explicit OutputFiles(std::vector<std::filesystem::path> inputs) : inputs_(std::move(inputs)) {}

    /// Finds out before a long run what would stop `write` after it. Refuses a file that another option has
    /// claimed.
    void claim(const std::string& option, const std::filesystem::path& file);
    /// Writes through a symbolic link, and keeps the mode of a file that exists.
    static void write(const std::filesystem::path& file, std::string_view text);
    static void makeFolder(const std::filesystem::path& folder);

private:
    std::vector<std::filesystem::path> inputs_;
    /// The option that writes each file, by the file's identity.
    std::map<std::string, std::string> claims_;
};

/// If its reader has gone, as `head` does, the text is dropped and `isStandardOutputUnread` becomes true.
void writeToStandardOutput(std::string_view text);
[[nodiscard]] bool hasWrittenToStandardOutput();
[[nodiscard]] bool isStandardOutputUnread();

}  // namespace fsmv
