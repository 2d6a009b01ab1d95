// Patterns for names.
#pragma once

#include <string_view>

namespace fsmv {

/// `*` stands for any text, and `?` for any character. Brackets stand for themselves, as names have them.
[[nodiscard]] bool matchesGlob(std::string_view pattern, std::string_view name);

}  // namespace fsmv
