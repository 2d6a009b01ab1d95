// Modules as NuSMV text.
#pragma once

#include <string>

#include "syntax/module.h"

namespace fsmv {

/// Standard NuSMV has no CTLSTARSPEC, so files meant for it carry those as comments.
enum class Dialect { NuSmv, Extended };

[[nodiscard]] std::string printModules(const std::vector<Module>& modules, Dialect dialect);

/// Each line of `text` as a comment.
[[nodiscard]] std::string asComment(std::string_view text, std::string_view indent = "");

}  // namespace fsmv
