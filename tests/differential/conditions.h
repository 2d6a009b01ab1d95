#pragma once

#include "reference.h"

namespace differential {

/// The variants that satisfy a condition made of one-letter features, `!`, `&`, `|` and brackets.
Variants variantsOf(const std::string& condition);

}  // namespace differential
