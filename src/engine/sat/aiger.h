// A model in the format of hardware model checkers.
#pragma once

#include "model/model.h"

namespace fsmv {

struct AigerFile {
    std::string bytes;
    /// The specifications that no single path can violate.
    std::vector<std::string> leftOut;
};

/// One output for each other specification, which can become true exactly if some variant violates it.
[[nodiscard]] AigerFile aigerOf(const Model& model, bool asText);

}  // namespace fsmv
