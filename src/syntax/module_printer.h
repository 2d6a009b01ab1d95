// Modules as NuSMV text.
#pragma once

#include <string>

#include "syntax/comments.h"

namespace fsmv {

/// Standard NuSMV has no CTLSTARSPEC, so files meant for it carry those as comments.
enum class Dialect { NuSmv, Extended };

[[nodiscard]] std::string printModules(const std::vector<Module>& modules, Dialect dialect,
                                       Comments comments = {});

}  // namespace fsmv
