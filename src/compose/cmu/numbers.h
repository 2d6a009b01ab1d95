#pragma once

#include "compose/instances/drafts.h"

namespace fsmv {

/// In CMU SMV a boolean is the number 0 or 1, a case without a true branch is 1, and arithmetic works on
/// sets. This writes each of those out in the drafts.
void separateBooleansFromNumbers(Drafts& drafts);

}  // namespace fsmv
