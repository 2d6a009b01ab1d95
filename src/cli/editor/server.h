// The language server.
#pragma once

namespace fsmv {

/// Answers on standard input and output until the editor leaves. Returns whether that had asked for a
/// shutdown.
[[nodiscard]] bool serveEditor();

}  // namespace fsmv
