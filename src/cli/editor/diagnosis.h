// Errors, warnings and verdicts for an editor.
#pragma once

#include <sys/types.h>

#include "cli/editor/protocol.h"
#include "cli/editor/workspace.h"

namespace fsmv::editor {

enum class Depth : std::uint8_t { Errors, Verdicts };

/// One run of the pipeline on a project. It has a process of its own, because expressions and BDDs live as
/// long as a process does, and so that it can be ended at any time.
class Diagnosis {
public:
    /// What has no place is shown at the top of `document`.
    Diagnosis(const Workspace& workspace, const std::string& project, const std::string& document,
              Depth depth);
    ~Diagnosis();
    Diagnosis(const Diagnosis&) = delete;
    Diagnosis& operator=(const Diagnosis&) = delete;

    /// To wait on.
    [[nodiscard]] int descriptor() const { return pipe_; }
    /// Reads what has come. At the end it returns an object with the diagnostics for each path.
    std::optional<Json> receive();

private:
    std::string document_;
    pid_t child_ = -1;
    int pipe_ = -1;
    std::string received_;
};

}  // namespace fsmv::editor
