// Which dialect the models are in, where the query does not say.
#pragma once

#include "pipeline/pipeline.h"

namespace fsmv {

/// Reads the sources in the query's dialect, and throws an `InputError` if they are faulty in it.
using Loader = std::function<LoadedLine(const Sources&, const Query&)>;

/// Only loading tells whether a text is right in a dialect, so this may load in both.
[[nodiscard]] LoadedLine loadInTheRightDialect(const Sources& sources, const Query& query,
                                               const Loader& load);

}  // namespace fsmv
