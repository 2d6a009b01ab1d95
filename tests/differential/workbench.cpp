#include "workbench.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>

namespace differential {
namespace {

namespace fs = std::filesystem;

std::string contentOf(const fs::path& file) {
    std::ostringstream text;
    text << std::ifstream(file).rdbuf();
    return text.str();
}

}  // namespace

Workbench::Workbench(std::string binary) : binary_(std::move(binary)) {
    std::string folder = fs::temp_directory_path() / "fsmv-differential-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr) throw std::runtime_error("cannot make " + folder);
    folder_ = folder;
}

Workbench::~Workbench() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

fs::path Workbench::write(const std::string& name, const std::string& content) const {
    std::ofstream(pathOf(name)) << content;
    return pathOf(name);
}

Outcome Workbench::run(std::vector<std::string> command) const {
    std::vector<char*> arguments(command.size() + 1);
    std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 1, pathOf("out").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_addopen(&actions, 2, pathOf("err").c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    pid_t child = 0;
    int status = -1;
    if (posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ) == 0)
        waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&actions);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contentOf(pathOf("out")), contentOf(pathOf("err"))};
}

Outcome Workbench::runProduct(const std::string& model, const std::vector<std::string>& flags) {
    std::vector<std::string> command{binary_, write("family.fsmv", model), "--timeout", "120"};
    command.insert(command.end(), flags.begin(), flags.end());
    ++tally.runs;
    return run(command);
}

std::string describeExit(const Outcome& outcome) {
    const std::string marker = "error: ";
    const std::size_t start = outcome.errors.find(marker);
    const std::string error = start == std::string::npos ? "" : outcome.errors.substr(start + marker.size());
    return "exit " + std::to_string(outcome.status) + ", " + error.substr(0, error.find('\n')) + ":\n" +
           outcome.errors;
}

}  // namespace differential
