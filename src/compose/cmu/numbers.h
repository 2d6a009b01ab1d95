#pragma once

#include "compose/instances/drafts.h"

namespace fsmv {

/// In CMU SMV a boolean is the number 0 or 1, a case without a true branch is 1, and a division rounds down.
/// This writes each of those out in the drafts. It also applies arithmetic to the members of a set, with a
/// warning.
void separateBooleansFromNumbers(Drafts& drafts, std::vector<std::string>& warnings);

}  // namespace fsmv
