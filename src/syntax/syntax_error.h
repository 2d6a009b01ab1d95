#pragma once

#include "syntax/diagnostic.h"

namespace fsmv {

/// The error for a place where `expected` had to follow, with a hint at the usual causes.
[[nodiscard]] InputError syntaxError(const Source& source, const char* place, std::string_view expected);

}  // namespace fsmv
