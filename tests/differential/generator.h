#pragma once

#include "family.h"

namespace differential {

/// It is well formed, and has a valid variant.
Family randomFamily(unsigned seed);

}  // namespace differential
