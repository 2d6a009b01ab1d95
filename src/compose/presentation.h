// A composed program as its author would want to read it.
#pragma once

#include "compose/composition.h"

namespace fsmv {

/// Each module's own text in the order in which it was written. What features add follows the entries of its
/// kind. The text that stands for no line of the user's has no place, so that it attracts no comment.
[[nodiscard]] std::vector<Module> inUsersOrder(Composition composition);

}  // namespace fsmv
