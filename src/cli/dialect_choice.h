// Which dialect a run's files are in, where --dialect does not say.
#pragma once

#include "cli/loading.h"

namespace fsmv {

/// Reads the files in one dialect, and throws an `InputError` if they are faulty in it.
using Loader = std::function<void(InputDialect, const Options&)>;

/// Calls `load`, perhaps more than once. The last call is the one that counts. Returns any warnings.
[[nodiscard]] std::vector<Warning> loadInTheRightDialect(const Sources& sources, const Options& options,
                                                         const Loader& load);

}  // namespace fsmv
